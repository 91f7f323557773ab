using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual.Patients;
using Xunit.Abstractions;

namespace NanoMonitor.Bench.Tests.Acquisition;

public class TimingTests(ITestOutputHelper output)
{
    private const int SecondUs = 1_000_000;

    [Theory]
    [InlineData(20_000)]
    [InlineData(-20_000)]
    public void With_the_PPG_clock_2_per_cent_off_the_pulse_rate_is_within_half_a_per_cent_after_a_minute(int errorPpm)
    {
        const int RateBpm = 100;
        const int Intervals = 12;
        var bed = new Bed(new SyntheticPatient { RateBpm = RateBpm });
        bed.Monitor.Board.Sensors.Max86141.ClockErrorPpm = errorPpm;
        bed.Run(60);

        var pulses = bed.State.Pleth.Pulses;
        var onsetsMs = new SortedSet<long>();
        bed.SecondsUntil(() => onsetsMs.Add(pulses.At(pulses.Count - 1).OnsetMs) && onsetsMs.Count > Intervals);
        double measuredBpm = 60_000.0 * Intervals / (onsetsMs.Max - onsetsMs.Min);
        output.WriteLine($"{measuredBpm:F2} bpm");
        Assert.Equal(RateBpm, measuredBpm, 0.005 * RateBpm);
        Assert.Equal(RateBpm, bed.Vitals.PlethRate.Value);
    }

    [Theory]
    [InlineData(BoardKind.Reference, 20_000)]
    [InlineData(BoardKind.Reference, -20_000)]
    [InlineData(BoardKind.Analog, 0)]
    public void Signals_stay_within_20_ms_of_each_other_for_five_minutes(BoardKind board, int errorPpm) =>
        AssertAligned(board, errorPpm, 300);

    [Fact]
    public void They_do_so_whatever_the_phases_with_no_late_tick_to_help()
    {
        for (int startUs = 0; startUs < 40_000; startUs += 1_700)
        {
            AssertAligned(BoardKind.Reference, 20_000 - startUs, 200, startUs, isEverLate: false);
        }
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData(20_000)]
    [InlineData(-20_000)]
    public void Signals_stay_within_20_ms_of_each_other_for_24_hours(int errorPpm) =>
        AssertAligned(BoardKind.Reference, errorPpm, 24 * 3600);

    [Fact]
    public void The_ECG_s_samples_do_not_depend_on_how_they_are_batched()
    {
        static List<int> Samples(int longestDelayMs)
        {
            var random = new Random(1);
            var rig = new AcquisitionRig(SteppedEcg()).Run(2);
            return rig.Collect(rig.Signals.Ecg1, 30, () => rig.Board.Clock.TimeUs += random.Next(longestDelayMs * 1000));
        }

        var even = Samples(0);
        Assert.True(even.Max() > 10_000);
        Assert.Equal(even[..5900], Samples(35)[..5900]);
    }

    [Fact]
    public void Beats_and_pulses_do_not_depend_on_how_samples_are_batched()
    {
        static (long[] Beats, long[] Pulses) Detections(int longestDelayMs)
        {
            var random = new Random(1);
            var bed = new Bed(new SyntheticPatient { Rhythm = Rhythm.AtrialFibrillation }).Run(10);
            var (beats, pulses) = (bed.State.Ecg.Beats, bed.State.Pleth.Pulses);
            SortedSet<long> beatsMs = [], pulsesMs = [];
            while (bed.Monitor.NowMs < 70_000)
            {
                bed.Monitor.RunFor(100);
                bed.Monitor.Stall(random.Next(longestDelayMs));
                beatsMs.Add(beats.At(beats.Count - 1).TimeMs);
                pulsesMs.Add(pulses.At(pulses.Count - 1).OnsetMs);
            }

            return ([.. beatsMs.GetViewBetween(12_000, 65_000)], [.. pulsesMs.GetViewBetween(12_000, 65_000)]);
        }

        // Only the dating of the samples may differ. That can move a beat by one of the ECG analysis's 10 ms slots.
        var (even, uneven) = (Detections(0), Detections(50));
        Assert.InRange(even.Beats.Length, 60, 80);
        Assert.Equal(even.Beats, uneven.Beats, (a, b) => Math.Abs(a - b) <= 10);
        Assert.Equal(even.Pulses, uneven.Pulses, (a, b) => Math.Abs(a - b) <= 20);
    }

    // The middle of the part of a flash that is above half its height.
    private static double FlashErrorMs(Signal signal, long flashUs, int sign)
    {
        long first = signal.IndexAt(flashUs - 250_000);
        var window = Enumerable.Range(0, 500_000 / signal.NominalIntervalUs)
            .Select(i => (Ms: (signal.TimeUsAt(first + i) - flashUs) / 1000.0, Value: sign * AcquisitionRig.At(signal, first + i)))
            .ToList();
        double half = (window.Max(sample => sample.Value) + window.Min(sample => sample.Value)) / 2.0;
        var top = window.Where(sample => sample.Value > half).ToList();
        return top.Sum(sample => sample.Ms * (sample.Value - half)) / top.Sum(sample => sample.Value - half);
    }

    private void AssertAligned(BoardKind board, int errorPpm, int seconds, int startUs = 0, bool isEverLate = true)
    {
        var random = new Random(1);
        var rig = new AcquisitionRig(Flashes(), board);
        var (sensors, signals, clock) = (rig.Board.Sensors, rig.Signals, rig.Board.Clock);
        (sensors.Max30001.ClockErrorPpm, sensors.Max30003.ClockErrorPpm, sensors.Max86141.ClockErrorPpm) = (100, -100, errorPpm);
        clock.TimeUs = startUs * 7;
        Signal[] watched = board == BoardKind.Analog
            ? [signals.Ecg1, signals.Infrared]
            : [signals.Ecg1, signals.Ecg2, signals.Infrared, signals.Red, signals.Arterial, signals.Impedance];
        int SignOf(Signal signal) => signal == signals.Red || signal == signals.Infrared ? -1 : 1;
        double widestMs = 0;
        double furthestMs = 0;
        for (long second = 60; second < seconds; second += 7)
        {
            // The oscillator drifts with the room's temperature, by a tenth of its error.
            sensors.Max86141.ClockErrorPpm = (int)(errorPpm * (0.95 + (0.05 * Math.Cos(second / 600.0))));
            rig.Run(
                second + 0.8 - (clock.TimeUs / 1e6),
                () => clock.TimeUs += isEverLate && random.Next(8) == 0 ? random.Next(35_000) : 0);
            var errorsMs = watched.Select(signal => FlashErrorMs(signal, second * SecondUs, SignOf(signal))).ToList();
            widestMs = Math.Max(widestMs, errorsMs.Max() - errorsMs.Min());
            furthestMs = Math.Max(furthestMs, errorsMs.Max(Math.Abs));
            Assert.True(widestMs <= 20 && furthestMs <= 20, $"At {second} s the errors are {string.Join(", ", errorsMs)} ms.");
        }

        output.WriteLine($"At most {widestMs:F1} ms from each other, and {furthestMs:F1} ms from the master clock.");
        Assert.All(watched, signal => Assert.True(signal.RunStart * signal.NominalIntervalUs < 5 * SecondUs, "The signal has a gap."));
    }

    /// <summary>A bump on every channel at each whole second.</summary>
    private static UnpacedPatient Flashes() => new((channel, timeUs) =>
    {
        int offsetUs = (int)((timeUs + (SecondUs / 2)) % SecondUs) - (SecondUs / 2);
        return channel switch
        {
            PatientChannel.Ecg1 or PatientChannel.Ecg2 => Waves.Hump(offsetUs, 40_000, 1000),
            PatientChannel.Red or PatientChannel.Infrared => 500_000 - Waves.Hump(offsetUs, 100_000, 10_000),
            PatientChannel.Arterial => 8_000 + Waves.Hump(offsetUs, 100_000, 8_000),
            PatientChannel.Impedance => 500_000 + Waves.Hump(offsetUs, 140_000, 2_000),
            _ => 100,
        };
    });

    /// <summary>Steps of 20 mV, whose edges the driver must tell from bit errors wherever a batch ends.</summary>
    private static UnpacedPatient SteppedEcg() =>
        new((channel, timeUs) => channel == PatientChannel.Ecg1 ? (timeUs % 313_000 < 20_000 ? 20_000 : 0) : Patient.Detached);
}
