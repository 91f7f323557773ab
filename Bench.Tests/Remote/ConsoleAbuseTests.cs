using System.Text;
using NanoMonitor.Bench.Budget;
using NanoMonitor.Bench.Budget.Metering;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Remote;

/// <summary>One arrest, with a quiet console and with a misused one whose replies nobody reads.</summary>
public class ConsoleAbuseTests
{
    private const string Quiet = "quiet";
    private const int StepMs = 100;
    private const int ArrestMs = 8_000;
    private const int EndMs = 15_000;

    // More than the cable carries in a step.
    private const int FloodBytes = 1_200;

    private static readonly Lazy<Outcome> Undisturbed = new(() => Run(Quiet));
    private static readonly Lazy<double> UndisturbedMeanMs = new(() => MeanDelayMsOnTheClock(Quiet));

    public static TheoryData<string> Abuses =>
        ["endless line", "rubbish", "trickle of rubbish", "flood", "bad values", "listings", "stream"];

    [Theory]
    [MemberData(nameof(Abuses))]
    public void It_changes_nothing_loses_no_sample_and_delays_no_alarm(string abuse)
    {
        Assert.InRange(Undisturbed.Value.DelayMs, 3_000, 5_000);
        Assert.Equal(Undisturbed.Value, Run(abuse));
    }

    [Theory]
    [MemberData(nameof(Abuses))]
    [Trait("Category", "Slow")]
    public void Nor_does_it_when_the_work_takes_the_time_that_it_would_on_an_ESP32(string abuse)
    {
        // Any change of timing moves one alarm by a judgement or two either way, so many are averaged.
        const int JudgedEveryMs = 160;
        Assert.InRange(MeanDelayMsOnTheClock(abuse), 3_000, UndisturbedMeanMs.Value + JudgedEveryMs);
    }

    [Fact]
    public void A_flood_is_reported_and_the_console_answers_after_it()
    {
        var bed = new Bed();
        for (int step = 0; step < 20; step++)
        {
            Send("flood", bed.Monitor, new Random(step));
            bed.Monitor.RunFor(StepMs);
        }

        var serial = bed.Run(3).Monitor.Board.Remote.Serial;
        serial.ReceiveText();
        serial.Send("\nSYST:ERR?\n");
        Assert.Equal("-363,\"Input buffer overrun\"\n", bed.Run(1).Monitor.Board.Remote.Serial.ReceiveText());
    }

    private static Outcome Run(string abuse)
    {
        var bed = new Bed();
        return Arrest(abuse, bed.Patient, bed.Monitor, bed.Monitor.RunFor);
    }

    private static double MeanDelayMsOnTheClock(string abuse) => Metered.Run(
        static (string abuse) => Enumerable.Range(70, 12).Average(rateBpm =>
        {
            var patient = new SyntheticPatient { RateBpm = rateBpm };
            var metered = new MeteredMonitor(new VirtualBoard(patient));
            return Arrest(abuse, patient, metered.Monitor, metered.RunFor).DelayMs;
        }),
        abuse);

    private static Outcome Arrest(string abuse, SyntheticPatient patient, VirtualMonitor monitor, Action<int> runFor)
    {
        var (state, signals, random) = (monitor.State, monitor.State.Signals, new Random(1));
        long[] RunStarts() =>
            [signals.Ecg1.RunStart, signals.Ecg2.RunStart, signals.Red.RunStart, signals.Arterial.RunStart, signals.Impedance.RunStart];

        runFor(3_000);
        long[] runStarts = RunStarts();
        for (long stepEndMs = monitor.NowMs + StepMs; stepEndMs < EndMs; stepEndMs += StepMs)
        {
            patient.Rhythm = stepEndMs > ArrestMs ? Rhythm.Asystole : Rhythm.Sinus;
            Send(abuse, monitor, random);
            runFor((int)(stepEndMs - monitor.NowMs));
        }

        var log = state.Log;
        long alarm = Enumerable.Range(0, (int)log.Count)
            .First(i => log.KindAt(i) == EventKind.Raised && log.SubjectAt(i) == (int)AlarmId.Asystole);
        int signalsWithGaps = runStarts.Zip(RunStarts()).Count(pair => pair.First != pair.Second);
        int faults = state.Loop.StageExceptions + state.Acquisition.FifoOverflows + monitor.Restarts;
        Assert.Equal((0, 0, 0), (signalsWithGaps, faults, state.Settings.Revision + state.Calibration.Revision));

        // Timed from the last beat, since a shift of a tick can decide whether the heart gives one more.
        long delayMs = log.TimeMsAt(alarm) - state.Ecg.Beats.At(state.Ecg.Beats.Count - 1).TimeMs;
        return new Outcome(delayMs, state.Alarms.LatchedMask, state.Alarms.AudioPausedUntilMs, state.InFactoryMode);
    }

    private static void Send(string abuse, VirtualMonitor monitor, Random random)
    {
        byte[] Noise(int length) => [.. Enumerable.Range(0, length).Select(_ => (byte)random.Next(256))];
        static byte[] Text(string text, int times = 1) => Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat(text, times)));

        byte[] bytes = abuse switch
        {
            "endless line" => Text("SET hr_low,30;", 4),
            "rubbish" => Noise(FloodBytes),
            "trickle of rubbish" => Noise(40),
            "flood" => Text("*RST;*TST?\n", FloodBytes / 10),
            "bad values" when random.Next(4) == 0 => Text(random.Next(2) == 0 ? "SET brady_limit,-99999999\n" : "FACT:MODE ON\n"),
            "listings" when random.Next(8) == 0 => Text("MEAS:LIST?;:LOG:LIST?;:SET:LIST?;:HELP\n"),
            "stream" when random.Next(8) == 0 => Text("STR ON;MEAS:LIST?\n"),
            _ => [],
        };
        monitor.Board.Remote.Serial.Send(bytes, 0, bytes.Length);
    }

    private sealed record Outcome(long DelayMs, long Latched, long PausedUntilMs, bool InFactoryMode);
}
