using NanoMonitor.Bench.Media;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Bench.Tests.Bedside;

/// <summary>Every screen, reached by the buttons and compared pixel by pixel.</summary>
public class SnapshotTests
{
    private const int DrawSeconds = 6;

    private static readonly Dictionary<string, Func<Stand>> Scenes = new()
    {
        ["waves"] = () => new Stand().Run(12),
        ["waves-alarms"] = Alarming,
        ["waves-withheld"] = () => Withheld(new Stand().Run(6)).Run(DrawSeconds),
        ["waves-one-lead-off"] = OneLeadOff,
        ["waves-no-sensors"] = NoSensors,
        ["waves-paced-neonate"] = PacedNeonate,
        ["waves-extremes"] = Extremes,
        ["trends"] = () => Eventful().Press("N").Run(DrawSeconds),
        ["trends-event-picked"] = () => Eventful().Press("N S N").Run(DrawSeconds),
        ["events"] = () => Eventful().Press("NN").Run(DrawSeconds),
        ["events-browsing"] = () => Eventful().Press("NN S NNN").Run(DrawSeconds),
        ["events-full"] = () => Crowded().Press("NN").Run(DrawSeconds),
        ["events-last"] = () => Crowded().Press("NN S NNNNNNNNN NN").Run(DrawSeconds),
        ["events-none"] = () => new Stand().Run(2).Press("NN").Run(DrawSeconds),
        ["zoom"] = () => Eventful().Press("NN S S").Run(DrawSeconds),
        ["zoom-withheld"] = () => Eventful().Press("N S NN S").Run(DrawSeconds),
        ["new-patient"] = () => new Stand().Run(2).Press("S NNNN S").Run(DrawSeconds),
        ["menu"] = () => new Stand().Run(2).Press("S").Run(DrawSeconds),
        ["limits-editing"] = () => new Stand().Run(2).Press("S NS NNN S N S").Run(DrawSeconds),
        ["limits-end"] = () => new Stand().Run(2).Press("S NS NNNNNNNNNNN").Run(DrawSeconds),
        ["factory"] = Factory,
    };

    public static TheoryData<string> Names => new(Scenes.Keys.ToArray());

    [Theory]
    [MemberData(nameof(Names))]
    public void The_screen_is_as_recorded(string name) => Snapshot.Check(name, Scenes[name]().Lcd);

    [Fact]
    public void No_snapshot_has_outlived_its_scene() =>
        Assert.Empty(Directory.GetFiles(Snapshot.Folder).Select(Path.GetFileNameWithoutExtension).Except(Scenes.Keys));

    [Fact]
    public void A_difference_is_reported_with_its_place_and_a_picture()
    {
        using var folder = new TempFolder();
        string picture = folder.PathOf("difference.png");
        var (first, second) = (new Stand(), new Stand());
        second.Show(second.Vitals.Spo2Percent, 96).Run(4);

        string report = Snapshot.Difference(ScreenImage.ToPng(first.Run(4).Lcd), second.Lcd, picture);

        Assert.Matches(@"pixels differ, within x 30\d-31\d and y (9|10)\d-12\d", report);
        Assert.True(File.Exists(picture));
    }

    private static Stand Alarming()
    {
        var stand = new Stand().Run(3);
        var (signals, vitals) = (stand.State.Signals, stand.Vitals);
        stand.Waves[signals.Ecg1] = Stand.Repeating(340, (0, -1500), (60, -900), (160, 1900), (220, 1500));
        stand.Waves[signals.Ecg2] = Stand.Repeating(340, (0, 700), (150, -600), (220, -400));
        stand.Waves[signals.Arterial] = Stand.Repeating(340, (0, 520), (90, 780), (200, 600));
        stand.Show(vitals.HeartRate, 176).Show(vitals.EcgRate, 176).Show(vitals.ArterialRate, 176);
        stand.Show(vitals.SystolicMmHg, 78).Show(vitals.DiastolicMmHg, 52).Show(vitals.MeanMmHg, 61).Run(12);
        stand.Waves.Remove(signals.Infrared);
        Array.ForEach([vitals.Spo2Percent, vitals.Spo2Quality, vitals.PlethRate], reading => reading.Withdraw(ReadingStatus.SensorOff));
        return stand.Raise(AlarmId.PressureLow).Raise(AlarmId.ProbeOff).Run(2).Raise(AlarmId.VentricularTachycardia).Press("A").Run(1.6);
    }

    private static Stand Withheld(Stand stand)
    {
        stand.Waves[stand.State.Signals.Ecg1] = stand.Waves[stand.State.Signals.Ecg2] = _ => 0;
        stand.Run(4).Show(stand.Vitals.EcgRate, 0).Vitals.HeartRateSource = RateSource.Pleth;
        stand.State.Alarms.Suppress(AlarmId.Asystole, Reason.RegularPlethPulse, 79);
        return stand.Show(stand.Vitals.HeartRate, 79).Raise(AlarmId.CheckEcg, Reason.PulseContradictsEcg);
    }

    private static Stand OneLeadOff()
    {
        var stand = new Stand().Run(8);
        stand.Waves.Remove(stand.State.Signals.Ecg1);
        stand.State.Signals.Ecg1.State = SensorState.Detached;
        return stand.Raise(AlarmId.OneLeadOff).Press("A").Run(DrawSeconds);
    }

    private static Stand NoSensors()
    {
        var stand = new Stand();
        stand.Waves.Clear();
        stand.Vitals.WithdrawStale(long.MaxValue);
        stand.Vitals.HeartRate.Withdraw(ReadingStatus.SensorOff);
        stand.Vitals.Spo2Percent.Withdraw(ReadingStatus.NoSensor);
        stand.Vitals.RespirationDeciRate.Withdraw(ReadingStatus.SensorFault);
        stand.Vitals.TemperatureDeciC.Withdraw(ReadingStatus.OutOfRange);
        return stand.Raise(AlarmId.LeadsOff).Run(DrawSeconds);
    }

    private static Stand PacedNeonate()
    {
        var stand = new Stand();
        var state = stand.State;
        state.Settings.Change(state.Settings.Category, 2);
        state.Settings.Change(state.Settings.Paced, 1);
        state.PowerOnUnixSeconds = (14 * 3600) + (5 * 60);
        for (int beat = 0; beat < 16; beat++)
        {
            state.Signals.Pace.Add((beat * 750) + 200);
            stand.Run(0.72);
        }

        return stand;
    }

    // The widest numbers and words, after days without a clock.
    private static Stand Extremes()
    {
        var stand = new Stand();
        var vitals = stand.Vitals;
        stand.Board.Clock.TimeUs = ((100 * 3600) + 300) * 1_000_000L;
        stand.Run(1).Show(vitals.HeartRate, 288).Show(vitals.EcgRate, 288).Show(vitals.PlethRate, 288).Show(vitals.ArterialRate, 288);
        stand.Show(vitals.Spo2Percent, 100).Show(vitals.RespirationDeciRate, 1200).Show(vitals.TemperatureDeciC, 428);
        stand.Show(vitals.SystolicMmHg, 288).Show(vitals.DiastolicMmHg, -12).Show(vitals.MeanMmHg, 100);
        vitals.CuffSystolicMmHg.Set(288, stand.State.Log.NowMs - (118 * 60_000));
        vitals.CuffDiastolicMmHg.Set(188, vitals.CuffSystolicMmHg.TimeMs);
        stand.Raise(AlarmId.ExtremeTachycardia).Raise(AlarmId.NoHeartSignal);
        return stand.Run(DrawSeconds);
    }

    // More events than the list has rows for.
    private static Stand Crowded()
    {
        var stand = new Stand().Run(10);
        for (var alarm = AlarmId.HeartRateHigh; alarm < AlarmId.HeartRateHigh + 12; alarm++)
        {
            stand.Raise(alarm).Run(5).End(alarm);
        }

        return stand;
    }

    // Five minutes with a desaturation, a probe off, a cuff reading, a withheld asystole and a true one.
    private static Stand Eventful()
    {
        var stand = new Stand();
        var (state, vitals) = (stand.State, stand.Vitals);
        var healthy = stand.Waves.ToList();
        state.PowerOnUnixSeconds = 14 * 3600;
        state.Settings.Change(state.Settings.TrendMinutes, 5);
        stand.Run(30).Show(vitals.Spo2Percent, 92).Show(vitals.HeartRate, 96).Run(20).Show(vitals.Spo2Percent, 86);
        stand.Raise(AlarmId.Spo2Low, Reason.PastLimit, 86).Run(25).End(AlarmId.Spo2Low).Raise(AlarmId.ProbeOff, Reason.SensorDetached);
        vitals.Spo2Percent.Withdraw(ReadingStatus.SensorOff);
        stand.Run(40).End(AlarmId.ProbeOff).Show(vitals.Spo2Percent, 97);
        stand.Show(vitals.CuffSystolicMmHg, 128).Show(vitals.CuffDiastolicMmHg, 82);
        Withheld(stand.Run(30)).Run(10).End(AlarmId.CheckEcg);
        healthy.ForEach(wave => stand.Waves[wave.Key] = wave.Value);
        vitals.HeartRateSource = RateSource.Ecg;
        stand.Show(vitals.EcgRate, 80).Run(70);
        stand.Waves[state.Signals.Ecg1] = _ => 0;
        stand.Waves[state.Signals.Infrared] = _ => 100_000;
        stand.Run(4).Show(vitals.HeartRate, 0).Raise(AlarmId.Asystole, Reason.NoQrsNoPulse).Run(5).End(AlarmId.Asystole);
        healthy.ForEach(wave => stand.Waves[wave.Key] = wave.Value);
        return stand.Show(vitals.HeartRate, 80).Run(42);
    }

    private static Stand Factory()
    {
        var stand = new Stand().Run(3);
        stand.Devices.ShowNotMonitored();
        return stand;
    }
}
