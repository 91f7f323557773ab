using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Cardiac;

/// <summary>Distortions that the synthetic patient does not have, laid over its signals.</summary>
public class MisleadingSignalTests
{
    private const int ChangeAtMs = 20_000;

    [Fact]
    public void The_old_rate_of_a_late_pleth_does_not_hold_back_bradycardia()
    {
        // With the pleth on time it has seen as many slow beats as the ECG, so it withholds nothing.
        Assert.InRange(MsUntilBradycardia(plethLateUs: 1_500_000) - MsUntilBradycardia(plethLateUs: 0), -400, 400);
    }

    [Theory]
    [InlineData(4.0)]
    [InlineData(4.6)]
    [InlineData(5.2)]
    [InlineData(5.6)]
    public void Rhythmic_artefact_that_fades_in_and_out_does_not_get_past_a_steady_pulse(double hz)
    {
        var patient = new SyntheticPatient { RateBpm = 75, ArterialUnplugged = true };
        VirtualMonitor monitor = MonitorOn((channel, timeUs) => channel switch
        {
            PatientChannel.Ecg1 when timeUs > ChangeAtMs * 1000L => BrushingUv(timeUs / 1e6, hz),
            PatientChannel.Ecg2 => Patient.Detached,
            _ => patient.Sample(channel, timeUs),
        });
        Assert.Equal(-1, MsUntil(monitor, AlarmId.VentricularTachycardia, 80_000));
    }

    [Theory]
    [InlineData(70, false, AlarmId.PulseLost)]
    [InlineData(70, true, AlarmId.Asystole)]
    [InlineData(130, true, AlarmId.Asystole)]
    public void An_arrest_that_shifts_the_probe_still_sounds(int lightPercent, bool paced, AlarmId alarm)
    {
        var patient = new SyntheticPatient { ArterialUnplugged = true, Paced = paced };
        VirtualMonitor monitor = MonitorOn((channel, timeUs) =>
            IsLight(channel) && timeUs > ChangeAtMs * 1000L
                ? patient.Sample(channel, timeUs) * lightPercent / 100
                : patient.Sample(channel, timeUs));
        monitor.State.Settings.Paced.Value = paced ? 1 : 0;
        monitor.RunFor(ChangeAtMs);
        patient.PulsePercent = 0;
        Assert.InRange(MsUntil(monitor, alarm, ChangeAtMs + 30_000) - ChangeAtMs, 3000, 9000);
    }

    [Theory]
    [InlineData(60, 400)]
    [InlineData(60, 500)]
    [InlineData(100, 500)]
    public void Atrial_flutter_is_no_tachycardia(int ecgPercent, int flutterUv)
    {
        var patient = new SyntheticPatient { EcgPercent = ecgPercent, RateBpm = 60, ArterialUnplugged = true };
        VirtualMonitor monitor = MonitorOn((channel, timeUs) => patient.Sample(channel, timeUs) + channel switch
        {
            PatientChannel.Ecg1 => (int)(flutterUv * FlutterWave(timeUs)),
            PatientChannel.Ecg2 => (int)(0.7 * flutterUv * FlutterWave(timeUs)),
            _ => 0,
        });
        monitor.RunFor(40_000);
        Assert.Equal(0, monitor.State.Alarms.LatchedMask & AlarmCatalog.CriticalMask);
    }

    [Theory]
    [InlineData(114)]
    [InlineData(156)]
    public void A_pulse_that_quickens_as_the_ECG_stops_does_not_hold_back_asystole(int tremorBpm)
    {
        var patient = new SyntheticPatient { RateBpm = 70, ArterialUnplugged = true };
        var tremor = new SyntheticPatient { RateBpm = tremorBpm };
        VirtualMonitor monitor = MonitorOn((channel, timeUs) =>
            (IsLight(channel) && timeUs > ChangeAtMs * 1000L ? tremor : patient).Sample(channel, timeUs));
        monitor.RunFor(ChangeAtMs);
        patient.Rhythm = Rhythm.Asystole;
        Assert.InRange(MsUntil(monitor, AlarmId.Asystole, ChangeAtMs + 30_000) - ChangeAtMs, 3000, 5000);
    }

    private static bool IsLight(PatientChannel channel) => channel is PatientChannel.Red or PatientChannel.Infrared;

    // A sawtooth of 300 a minute, from -0.5 to 0.5.
    private static double FlutterWave(long timeUs)
    {
        double phase = (timeUs + 132_000) % 200_000 / 200_000.0;
        return Math.Min(phase / 0.65, (1 - phase) / 0.35) - 0.5;
    }

    private static int BrushingUv(double seconds, double hz) =>
        (int)((800 + (450 * Math.Sin(2.3 * seconds) * Math.Sin(0.9 * seconds))) * Math.Sin(2 * Math.PI * hz * seconds));

    private static long MsUntilBradycardia(long plethLateUs)
    {
        var patient = new SyntheticPatient { ArterialUnplugged = true };
        VirtualMonitor monitor = MonitorOn((channel, timeUs) =>
            patient.Sample(channel, IsLight(channel) ? timeUs - plethLateUs : timeUs));
        monitor.RunFor(ChangeAtMs);
        patient.RateBpm = 25;
        long alarmMs = MsUntil(monitor, AlarmId.ExtremeBradycardia, ChangeAtMs + 15_000);
        Assert.NotEqual(-1, alarmMs);
        return alarmMs;
    }

    private static VirtualMonitor MonitorOn(Func<PatientChannel, long, int> sample) =>
        new(new VirtualBoard(new UnpacedPatient(sample), BoardKind.Reference));

    // The time since power-on at which the alarm is first active, or -1.
    private static long MsUntil(VirtualMonitor monitor, AlarmId alarm, long untilMs)
    {
        while (monitor.NowMs < untilMs && !monitor.State.Alarms.IsActive(alarm))
        {
            monitor.RunFor(50);
        }

        return monitor.State.Alarms.IsActive(alarm) ? monitor.NowMs : -1;
    }
}
