using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Virtual;

namespace NanoMonitor.Bench.Tests.Ecg;

/// <summary>The recorded test waveforms of AAMI EC13, through the whole virtual monitor.</summary>
public class StandardWaveformTests
{
    private const int SettledMs = 20_000;

    // Read from the waveform of 4b.
    private const int FirstVentricularBeatMs = 30_790;

    [SkippableTheory]
    [InlineData("aami3a", 80)]
    [InlineData("aami3b", 60)]
    [InlineData("aami3d", 90)]
    public void An_irregular_rhythm_reads_with_every_beat_counted(string record, int bpm)
    {
        using var recording = Open(record);
        VirtualMonitor monitor = MonitorSetup.Default.PowerOn(new RecordedPatient(recording));

        for (int ms = SettledMs; ms < recording.DurationSeconds * 1000; ms += 1000)
        {
            monitor.RunUntil(ms);
            Assert.True(monitor.State.Vitals.HeartRate.IsValid);
            Assert.InRange(monitor.State.Vitals.HeartRate.Value, bpm - 2, bpm + 2);
        }
    }

    [SkippableTheory]
    [InlineData("aami4b_h")]
    [InlineData("aami4b_d")]
    public void Ventricular_tachycardia_alarms_within_six_seconds_at_half_and_double_size(string record)
    {
        using var recording = Open(record);
        VirtualMonitor monitor = MonitorSetup.Default.PowerOn(new RecordedPatient(recording));
        AlarmManager alarms = monitor.State.Alarms;

        while (!alarms.IsActive(AlarmId.VentricularTachycardia) && !alarms.IsActive(AlarmId.VentricularFibrillation) &&
            monitor.NowMs < recording.DurationSeconds * 1000)
        {
            monitor.RunFor(100);
        }

        Assert.InRange(monitor.NowMs - FirstVentricularBeatMs, 1000, 6000);
    }

    private static Recording Open(string record) => Recording.Open(Checkout.Recordings($"ec13/{record}.hea"));
}
