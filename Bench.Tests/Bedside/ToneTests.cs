using NanoMonitor.Bench.Budget;
using NanoMonitor.Bench.Media;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Bench.Tests.Bedside;

/// <summary>What is heard at the buzzer's pin.</summary>
public class ToneTests
{
    private readonly Stand _stand = new Stand().Run(1);

    [Theory]
    [InlineData(AlarmId.Asystole, AlarmPriority.High)]
    [InlineData(AlarmId.NoHeartSignal, AlarmPriority.High)]
    [InlineData(AlarmId.Spo2Low, AlarmPriority.Medium)]
    [InlineData(AlarmId.LeadsOff, AlarmPriority.Medium)]
    [InlineData(AlarmId.ProbeOff, AlarmPriority.Low)]
    public void Each_priority_starts_at_once_and_keeps_its_pattern(AlarmId alarm, AlarmPriority priority)
    {
        long raisedUs = _stand.NowUs;
        var tones = _stand.Raise(alarm).Listen(45);

        Assert.InRange(tones[0].StartUs - raisedUs, 0, 40_000);
        Assert.InRange(ToneRules.CheckBursts(priority, tones), 3, 9);
    }

    [Fact]
    public void High_priority_keeps_its_timing_under_the_worst_load() => Assert.All(
        [Metered.Run(static () => HearTheWorst(BoardKind.Reference)), Metered.Run(static () => HearTheWorst(BoardKind.Analog))],
        tones => Assert.InRange(ToneRules.CheckBursts(AlarmPriority.High, tones, isBusy: true), 12, 18));

    [Fact]
    public void Medium_priority_keeps_its_timing_under_the_worst_load() => Assert.InRange(
        ToneRules.CheckBursts(AlarmPriority.Medium, Metered.Run(static () => HearARacingHeart(highLimitBpm: 120)), isBusy: true), 3, 10);

    [Fact]
    public void Low_priority_keeps_its_timing_under_the_worst_load() => Assert.InRange(
        ToneRules.CheckBursts(AlarmPriority.Low, Metered.Run(static () => HearARacingHeart(highLimitBpm: 250)), isBusy: true), 2, 3);

    [Fact]
    public void Every_start_sounds_one_note() => Assert.Single(new Stand().Listen(30));

    [Fact]
    public void Patient_and_technical_alarms_differ_in_pitch() =>
        Assert.NotEqual(
            _stand.Raise(AlarmId.Spo2Low).Listen(1)[0].FrequencyHz,
            new Stand().Run(1).Raise(AlarmId.LeadsOff).Listen(1)[0].FrequencyHz);

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.25)]
    [InlineData(2)]
    public void A_higher_priority_cuts_in(double afterSeconds)
    {
        long raisedUs = _stand.Raise(AlarmId.Spo2Low).Run(afterSeconds).NowUs;
        var tones = _stand.Raise(AlarmId.Asystole).Listen(4);

        Assert.InRange(tones[0].StartUs - raisedUs, 0, 320_000);
        Assert.Equal(1, ToneRules.CheckBursts(AlarmPriority.High, tones));
    }

    [Theory]
    [InlineData(AlarmId.Apnoea, 5)]
    [InlineData(AlarmId.Spo2Low, 3)]
    public void A_brief_condition_is_still_heard(AlarmId alarm, int pulses) =>
        Assert.Equal(pulses, _stand.Raise(alarm).Listen(0.04).Count + _stand.End(alarm).Listen(30).Count);

    [Fact]
    public void A_critical_alarm_sounds_until_it_is_acknowledged_and_that_pauses_nothing()
    {
        Assert.NotEmpty(_stand.Raise(AlarmId.Asystole).Run(1).End(AlarmId.Asystole).Run(60).Listen(6));
        Assert.Empty(_stand.Press("A").Run(1.5).Listen(30));
        Assert.NotEmpty(_stand.Raise(AlarmId.Spo2Low).Listen(1));
    }

    [Fact]
    public void A_pause_lasts_120_seconds_and_a_lesser_alarm_does_not_end_it()
    {
        long pressedUs = _stand.Raise(AlarmId.Asystole).Run(1).NowUs;
        var tones = _stand.Press("A").Raise(AlarmId.Spo2Low).Listen(123);

        Assert.InRange(tones[0].StartUs - pressedUs, 120_000_000, 120_200_000);
    }

    [Theory]
    [InlineData(AlarmId.VentricularFibrillation)]
    [InlineData(AlarmId.PulseLost)]
    [InlineData(AlarmId.NoHeartSignal)]
    public void A_new_alarm_of_high_priority_ends_a_pause(AlarmId alarm)
    {
        Assert.Empty(_stand.Raise(AlarmId.ExtremeTachycardia).Run(1).Press("A").Listen(10));
        Assert.NotEmpty(_stand.Raise(alarm).Listen(0.04));
    }

    [Fact]
    public void A_stuck_alarm_button_pauses_once_and_then_is_an_alarm_itself()
    {
        _stand.Raise(AlarmId.Asystole).Board.Bedside.AlarmButton.Stuck = true;

        Assert.True(_stand.Run(5).State.Alarms.IsActive(AlarmId.ButtonStuck));
        Assert.InRange(ToneRules.CheckBursts(AlarmPriority.High, _stand.Listen(150)), 5, 8);
    }

    [Fact]
    public void Advice_is_silent_unless_the_sensor_tone_is_on()
    {
        Assert.Empty(_stand.Raise(AlarmId.CheckEcg).Raise(AlarmId.AdjustSensor).Listen(30));
        _stand.State.Settings.Change(_stand.State.Settings.SensorTone, 1);
        Assert.Equal(1, ToneRules.CheckBursts(AlarmPriority.Low, _stand.Listen(5)));
    }

    [Fact]
    public void The_beat_tone_falls_with_SpO2_and_gives_way_to_an_alarm()
    {
        List<Tone> Beat()
        {
            _stand.State.Ecg.Beats.Add();
            return _stand.Listen(0.2);
        }

        Assert.Empty(Beat());
        _stand.State.Settings.Change(_stand.State.Settings.BeatTone, 1);
        _stand.Run(1);
        int[] pitches = [.. new[] { 100, 99, 90, 70 }.Select(percent =>
        {
            _stand.Show(_stand.Vitals.Spo2Percent, percent);
            return Assert.Single(Beat()).FrequencyHz;
        })];
        Assert.Equal(pitches.Distinct().OrderDescending(), pitches);
        _stand.Vitals.Spo2Percent.Withdraw(ReadingStatus.SensorOff);
        Assert.True(Assert.Single(Beat()).FrequencyHz < pitches[^1]);

        _stand.Raise(AlarmId.Spo2Low);
        Assert.Equal(3, Enumerable.Range(0, 4).Sum(_ => Beat().Count));
        _stand.Run(1);
        Assert.Single(Beat());
        _stand.Raise(AlarmId.Asystole).Run(3);
        Assert.Empty(Beat());
    }

    private static List<Tone> HearTheWorst(BoardKind board)
    {
        var scenarios = new Scenarios(board, slowdown: 1);
        scenarios.Monitor.RunFor(15_000);
        scenarios.Monitor.State.Alarms.Set(AlarmId.Asystole, true);
        var buzzer = new BuzzerRecording(scenarios.Monitor.Board.Bedside.Buzzer);
        scenarios.RunWorst();
        return [.. buzzer.Tones];
    }

    // A rate of 230 is an alarm of medium priority. Under a limit of 250 it is none, and one of low priority is raised instead.
    private static List<Tone> HearARacingHeart(int highLimitBpm)
    {
        var busy = new BusyMonitor();
        var buzzer = new BuzzerRecording(busy.Metered.Board.Bedside.Buzzer);
        busy.Metered.State.Settings.HeartRateHigh.Value = highLimitBpm;
        busy.Patient.RateBpm = 230;
        busy.Patient.ThermistorUnplugged = highLimitBpm > busy.Patient.RateBpm;
        for (int change = 0; change < 17; change++)
        {
            busy.Metered.RunFor(3000);
            busy.ChangeScreen();
        }

        return [.. buzzer.Tones];
    }
}
