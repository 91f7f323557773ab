using NanoMonitor.Dsp;
using NanoMonitor.Firmware.Bedside.Pages;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Bench.Tests.Bedside;

/// <summary>What the three buttons can set.</summary>
public class MenuTests
{
    private const string OpenLimits = "S NS";

    private readonly Stand _stand = new Stand().Run(2);

    private MonitorSettings Settings => _stand.State.Settings;

    [Fact]
    public void A_limit_changes_only_when_it_is_applied()
    {
        _stand.Press(OpenLimits + "NNN S NN");
        Assert.Equal(40, Settings.BradyLimit.Value);

        _stand.Press("S");
        Assert.Equal((50, 1), (Settings.BradyLimit.Value, Settings.Revision));
    }

    [Fact]
    public void A_high_limit_comes_round_to_just_above_its_low_one()
    {
        _stand.Press(OpenLimits + "NNNNNN S N S");

        Assert.Equal(Settings.Spo2Low.Value + 1, Settings.Spo2High.Value);
    }

    [Fact]
    public void Holding_Next_repeats_in_a_menu_and_nowhere_else()
    {
        _stand.Board.Bedside.NextButton.Press(2000);
        Assert.Equal(ScreenId.Trends, _stand.Run(2.4).Screen);

        _stand.Press("NN" + OpenLimits + "NN S").Board.Bedside.NextButton.Press(2000);
        _stand.Run(2.4).Press("S");
        Assert.InRange(Settings.HeartRateHigh.Value, 145, 170);
    }

    [Fact]
    public void Every_setting_can_be_changed_by_the_buttons()
    {
        var changed = new HashSet<string>();
        string[] lines = [.. Enumerable.Range(1, 14).SelectMany(n => new[] { "S" + new string('N', n), OpenLimits + new string('N', n) })];
        foreach (string keys in lines.Select(line => line + "S N S").Append("N S S"))
        {
            var stand = new Stand();
            var log = stand.Run(2).Press(keys).State.Log;
            changed.Add(log.Count > 0 && log.KindAt(0) == EventKind.SettingChanged ? Settings.All[log.SubjectAt(0)].Name : "");
        }

        Assert.Empty(Settings.All.Select(setting => setting.Name).Except(changed));
    }

    [Fact]
    public void A_category_brings_its_limits()
    {
        _stand.Press("S NN S NN S");

        Assert.Equal(((int)PatientCategory.Neonate, 80), (Settings.Category.Value, Settings.BradyLimit.Value));
    }

    [Fact]
    public void A_new_patient_must_be_confirmed_and_wipes_the_history()
    {
        var history = _stand.Stage.History;
        _stand.Raise(AlarmId.Spo2Low).Run(4).End(AlarmId.Spo2Low).Show(_stand.Vitals.HeartRate, 60).Press("S NNNN S S");
        Assert.NotNull(history.EventWaves.Events[0]);

        _stand.Press("S N S");

        Assert.Equal((1, ScreenId.Waves), (_stand.State.PatientNumber, _stand.Screen));
        Assert.All(history.EventWaves.Events, Assert.Null);
        Assert.DoesNotContain((byte)(80 / 2), history.Trends.TierFor(300).Values);
        Assert.Equal(ScreenId.Events, _stand.Press("NN S S").Screen);
    }

    [Fact]
    public void Zeroing_must_be_confirmed()
    {
        Assert.False(_stand.Press("S NNNNN S S").State.ArterialZeroRequested);
        Assert.True(_stand.Press("S N S").State.ArterialZeroRequested);
    }

    [Fact]
    public void The_trend_span_goes_round_from_a_minute_to_a_day()
    {
        _stand.Press("N S");

        int[] spans = [.. Enumerable.Range(0, 8).Select(_ => _stand.Press("S").State.Settings.TrendMinutes.Value)];
        Assert.Equal([720, 1440, 1, 5, 15, 60, 120, 300], spans);
    }

    [Fact]
    public void A_trend_zooms_to_each_stored_event_and_back()
    {
        for (int i = 0; i < 4; i++)
        {
            _stand.Raise(AlarmId.Spo2Low).Run(8).End(AlarmId.Spo2Low);
        }

        Assert.Equal(ScreenId.Zoom, _stand.Press("N S N S NNN").Screen);
        Assert.Equal(ScreenId.Trends, _stand.Press("N").Screen);
    }
}
