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
        _stand.Press(OpenLimits + "NNN S N SS");
        Assert.Equal(40, Settings.BradyLimit.Value);

        _stand.Press("N S");
        Assert.Equal((50, 1), (Settings.BradyLimit.Value, Settings.Revision));
    }

    [Theory]
    [InlineData("SS NN S", 88)]
    [InlineData("N S N S", 91)]
    [InlineData("SS NNN S", 90)]
    [InlineData("SSS N S N S", 88)]
    public void A_limit_is_lowered_raised_or_left_alone_in_a_few_presses(string keys, int percent)
    {
        _stand.Press(OpenLimits + "NNNNN S" + keys);

        Assert.Equal(percent, Settings.Spo2Low.Value);
    }

    [Theory]
    [InlineData("N SS N S", 100)]
    [InlineData("SSSSSSSSSSSS NN S", 91)]
    public void A_limit_stops_at_the_end_of_its_range_and_short_of_its_pair(string keys, int percent)
    {
        _stand.Press(OpenLimits + "NNNNNN S" + keys);

        Assert.Equal(percent, Settings.Spo2High.Value);
    }

    [Fact]
    public void Holding_a_button_repeats_only_a_move_down_a_menu_or_a_step_of_a_limit()
    {
        Stand Hold(char key)
        {
            _stand.Board.Bedside.Button(key).Press(2000);
            return _stand.Run(2.4);
        }

        Assert.Equal(ScreenId.Trends, Hold('N').Screen);

        // Opening the line, moving to Raise and applying each happen once, however long the press.
        _stand.Press("NN" + OpenLimits + "NN");
        Array.ForEach([.. "SNSNS"], key => Hold(key));
        Assert.InRange(Settings.HeartRateHigh.Value, 145, 170);
        Assert.Equal(1, Settings.Revision);

        Hold('N').Press("S S NN S");
        Assert.Equal((160, 55), (Settings.SystolicHigh.Value, Settings.MeanLow.Value));
    }

    [Fact]
    public void Every_setting_can_be_changed_by_the_buttons()
    {
        var changed = new HashSet<string>();
        var lines = Enumerable.Range(1, 14).Select(line => new string('N', line));
        foreach (string keys in lines.SelectMany(down => new[] { $"S {down} S N S", $"{OpenLimits} {down} S S NN S" }).Append("N S S"))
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
