using CsCheck;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Drivers.Hal;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Dsp.Timing;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Monitoring.Acquisition;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Acquisition;

/// <summary>An overflow would put a result out of range, or far from the same sum in floating point.</summary>
public class FullScaleTests
{
    private static readonly Gen<long> StartUs = OneOf(1L, (1L << 31) - 100_000, (1L << 32) - 100_000, (1L << 32) * 1000);

    [Fact]
    public void The_resampler_agrees_with_floating_point_in_any_batches() =>
        Gen.Select(Readings(7500, 140_000).Array[2, 16], StartUs, Extreme(-65_535, 65_535), Gen.Int[1, 16])
            .Sample((readings, startUs, scaleQ12, batch) =>
            {
                var signal = new Signal(512, 5_000);
                var grid = new GridResampler(signal, 140_000) { ScaleQ12 = scaleQ12 };
                var points = readings.Select(reading => (reading.Value, TimeUs: startUs += reading.AfterUs)).ToArray();
                Assert.All(points.Chunk(batch), block =>
                    Assert.True(grid.Add([.. block.Select(p => p.Value)], [.. block.Select(p => p.TimeUs)], block.Length)));

                for (long n = signal.RunStart; n < signal.Count; n++)
                {
                    long timeUs = signal.TimeUsAt(n);
                    var (from, to) = (points.Last(p => p.TimeUs <= timeUs), points.First(p => p.TimeUs > timeUs));
                    double expected = from.Value + ((double)(to.Value - from.Value) * (timeUs - from.TimeUs) / (to.TimeUs - from.TimeUs));
                    Assert.Equal(expected * scaleQ12 / 4096, AcquisitionRig.At(signal, n), 1 + Math.Abs(scaleQ12 / 4096.0));
                }
            });

    [Fact]
    public void The_hum_canceller_never_moves_a_reading_by_more_than_its_largest_hum() =>
        Gen.Select(Readings(16_000, 80_000).Array[16], StartUs, OneOf(50, 60)).Sample((block, timeUs, hz) =>
        {
            var canceller = new MainsCanceller(hz);
            for (int repeat = 0; repeat < 200; repeat++)
            {
                int[] readings = [.. block.Select(reading => reading.Value)];
                canceller.Clean(readings, [.. block.Select(reading => timeUs += reading.AfterUs)], readings.Length);
                Assert.True(readings.Zip(block).All(pair => Math.Abs(pair.First - pair.Second.Value) < 3_000));
            }
        });

    [Fact]
    public void No_pattern_of_batches_turns_time_backwards_or_the_interval_out_of_range() =>
        Gen.Select(Gen.Select(Gen.Int[1, 64], Gen.Int[1, 1_000_000], Gen.Int[0, 9]).Array[100], StartUs, Extreme(1_000, 100_000))
            .Sample((batches, nowUs, intervalUs) =>
            {
                var signal = new Signal(128, intervalUs);
                var clock = new SampleClock(signal, intervalUs, 0);
                long lastUs = -1;
                foreach (var (count, jitterUs, dice) in batches)
                {
                    // Mostly about the right time for the samples, and now and then anything.
                    int samples = Math.Min(count, 1_000_000 / intervalUs);
                    nowUs += dice == 0 ? jitterUs : (samples * intervalUs) + (jitterUs / 10);
                    clock.IsBroken |= dice == 1;
                    clock.OnBatch(samples, nowUs);
                    Assert.True(signal.TimeUsAt(signal.Count) > lastUs);
                    signal.Append(new int[samples], samples);
                    lastUs = signal.TimeUsAt(signal.Count - 1);
                    Assert.InRange(clock.IntervalQ12Us / 4096.0 / intervalUs, 0.959, 1.041);
                }
            });

    [Fact]
    public void No_bytes_on_the_bus_throw_or_put_a_sample_out_of_range() =>
        Gen.Select(Gen.Int, OneOf(3, 30, 300, 3000)).Sample((seed, oneByteIn) =>
        {
            var random = new Random(seed);
            var board = new VirtualBoard(new SyntheticPatient());
            var hardware = board.Hardware;
            ISpiDevice Spoil(ISpiDevice chip) =>
                new SpoiltBus(chip, () => board.Clock.TimeUs > 2_000_000 && random.Next(oneByteIn) == 0, random);
            (hardware.Max30001, hardware.Max30003, hardware.Max86141) =
                (Spoil(hardware.Max30001), Spoil(hardware.Max30003), Spoil(hardware.Max86141));
            AssertInRange(board);
        }, iter: 40);

    [Fact]
    public void No_input_puts_a_sample_out_of_range() =>
        Gen.Select(Extreme(-10_000_000, 10_000_000).Array[8], Gen.Int[2_000, 2_000_000], Gen.Enum<BoardKind>()).Sample(
            (levels, holdUs, kind) => AssertInRange(new VirtualBoard(Steps(levels, holdUs), kind)), iter: 40);

    private static Gen<T> OneOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);

    private static Gen<(int Value, int AfterUs)> Readings(int largest, int longestWaitUs) =>
        Gen.Select(Extreme(-largest, largest), Extreme(1, longestWaitUs));

    private static Gen<int> Extreme(int least, int most) =>
        Gen.Int[least, most].SelectMany(between => OneOf(least, between, between, most));

    private static UnpacedPatient Steps(int[] levels, int holdUs) =>
        new((channel, timeUs) => channel == PatientChannel.AmbientLight ? 0 : levels[timeUs / holdUs % levels.Length]);

    private static void AssertInRange(VirtualBoard board)
    {
        var state = new MonitorState();
        var stage = new AcquisitionStage(state, new FrontEnds(board.Hardware));
        var signals = state.Signals;
        for (int tick = 1; tick <= 1000; tick++, board.Clock.Sleep(10))
        {
            stage.Service(board.Clock.TimeUs);
            if (tick % 100 == 0)
            {
                Assert.True(signals.Ecg1.Samples.Concat(signals.Ecg2.Samples).All(uv => Math.Abs(uv) <= 32_767));
                Assert.True(signals.Red.Samples.Concat(signals.Infrared.Samples).All(level => level is >= 0 and <= 1 << 24));
                Assert.True(signals.Arterial.Samples.All(deciMmHg => deciMmHg is > -1_000 and < 5_000));
            }
        }
    }

    private sealed class SpoiltBus(ISpiDevice chip, Func<bool> spoils, Random random) : ISpiDevice
    {
        public void Transfer(byte[] write, byte[] read, int length)
        {
            chip.Transfer(write, read, length);
            for (int i = 0; i < length; i++)
            {
                read[i] = spoils() ? (byte)random.Next(256) : read[i];
            }
        }

        public void Write(byte[] data, int offset, int length) => chip.Write(data, offset, length);
    }
}
