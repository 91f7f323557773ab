using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Bench.Tests.Records;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Replay;

public sealed class RecordedPatientTests : IDisposable
{
    private const short Invalid = short.MinValue;

    private readonly TempFolder _folder = new();
    private Recording _recording;

    public void Dispose()
    {
        _recording?.Dispose();
        _folder.Dispose();
    }

    [Theory]
    [InlineData(62.5, 15)]
    [InlineData(125, 35)]
    [InlineData(360, 40)]
    [InlineData(1000, 40)]
    [InlineData(8000, 40)]
    public void A_wave_in_the_band_keeps_its_size_and_its_time(double rateHz, double toneHz)
    {
        var patient = Recorded("II", rateHz, 80, t => 1000 * Math.Sin(Math.Tau * toneHz * t));
        for (long timeUs = 100_000; timeUs < 79_000_000; timeUs += 5003)
        {
            Assert.Equal(1000 * Math.Sin(Math.Tau * toneHz * timeUs / 1e6), patient.Sample(PatientChannel.Ecg1, timeUs), 12.0);
        }
    }

    [Fact]
    public void What_would_alias_into_the_band_is_removed()
    {
        var patient = Recorded("II", 1000, 2, t => 1000 * Math.Sin(Math.Tau * 183 * t));
        Assert.All(Enumerable.Range(20, 300), i => Assert.InRange(patient.Sample(PatientChannel.Ecg1, i * 5000), -4, 4));
    }

    [Fact]
    public void Nothing_shows_more_than_20_ms_before_it_happens_and_nothing_follows_the_end()
    {
        var patient = Recorded("II", 250, 2, t => t < 1 ? 0 : 5000);
        Assert.All(Enumerable.Range(0, 981), ms => Assert.Equal(0, patient.Sample(PatientChannel.Ecg1, ms * 1000)));
        Assert.Equal(5000, patient.Sample(PatientChannel.Ecg1, 1_999_000));
        Assert.Equal(Patient.Detached, patient.Sample(PatientChannel.Ecg1, 2_001_000));
    }

    [Theory]
    [InlineData("PLETH", 1500, PatientChannel.Infrared, 485_000)]
    [InlineData("PLETH", 1500, PatientChannel.Red, 500_000)]
    [InlineData("PLETH", 1500, PatientChannel.Ecg1, Patient.Detached)]
    [InlineData("RESP", -750, PatientChannel.Impedance, 499_250)]
    [InlineData("ABP", 30_000, PatientChannel.Arterial, 3000)]
    [InlineData("II", 1, PatientChannel.Red, Patient.Detached)]
    public void The_scales_are_fixed(string name, int thousandths, PatientChannel channel, int expected) =>
        Assert.Equal(expected, Recorded(name, 125, 1, _ => thousandths).Sample(channel, 333_333));

    [Fact]
    public void A_wave_that_clips_stays_at_the_rail_but_not_for_ever()
    {
        var patient = Recorded("II", 250, 4, t => t < 1 ? -30_000 : Invalid);
        Assert.Equal(-32_768, patient.Sample(PatientChannel.Ecg1, 1_900_000));
        Assert.Equal(Patient.Detached, patient.Sample(PatientChannel.Ecg1, 2_100_000));
    }

    [Fact]
    public void A_dropout_is_bridged_and_a_gap_is_a_lead_off()
    {
        var patient = Recorded("II", 250, 6, t => t is (> 1 and < 1.3) or (> 2 and < 5) ? Invalid : 700);
        Assert.Equal(700, patient.Sample(PatientChannel.Ecg1, 1_200_000));
        Assert.Equal(Patient.Detached, patient.Sample(PatientChannel.Ecg1, 2_700_000));
        Assert.Equal(700, patient.Sample(PatientChannel.Ecg1, 5_002_000));
    }

    [Fact]
    public void A_marker_signal_gives_the_pacemaker_pulses()
    {
        _recording = Recording.Open(_folder.Write("r.csv", "t,II,PACE\n0,1,0\n0.005,1,1\n0.01,1,1\n0.015,1,0\n0.02,1,1\n"));
        var patient = new RecordedPatient(_recording);
        Assert.Equal(
            [-1, 5000, 20_000, -1],
            new[] { (0, 4999), (4999, 30_000), (5000, 30_000), (20_000, 30_000) }.Select(s => patient.PacePulseUs(s.Item1, s.Item2)));
    }

    [Fact]
    public void Any_moment_of_96_hours_is_read_without_reading_the_rest()
    {
        const long Samples = 96 * 3600 * 250;
        using (var file = File.Create(_folder.PathOf("r.dat")))
        {
            file.Position = 2 * (Samples - 1);
            file.Write(RecordFiles.Format16(400));
        }

        long allocated = GC.GetAllocatedBytesForCurrentThread();
        _recording = Recording.Open(_folder.Write("r.hea", "r 1 250\nr.dat 16"));
        Assert.Equal([0, 2, double.NaN], _recording.Part(0, Samples - 2, 3));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - allocated, 0, 1 << 20);
    }

    private RecordedPatient Recorded(string name, double rateHz, int seconds, Func<double, double> thousandths)
    {
        _folder.Write("r.dat", RecordFiles.Format16(
            [.. Enumerable.Range(0, (int)(rateHz * seconds)).Select(i => (short)Math.Round(thousandths(i / rateHz)))]));
        _recording = Recording.Open(_folder.Write("r.hea", $"r 1 {rateHz}\nr.dat 16 1000 16 0 0 0 0 {name}"));
        return new RecordedPatient(_recording);
    }
}
