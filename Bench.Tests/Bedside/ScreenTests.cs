using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Pages;
using NanoMonitor.Firmware.Bedside.Screen;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Bench.Tests.Bedside;

/// <summary>How the picture behaves over time.</summary>
public class ScreenTests
{
    private const int EcgBaselineRow = 38;
    private const int RowsPerMv = 25;

    private readonly Stand _stand = new Stand().Run(5);

    [Theory]
    [InlineData("", ScreenId.Waves)]
    [InlineData("N", ScreenId.Trends)]
    [InlineData("NN", ScreenId.Events)]
    [InlineData("NN SS", ScreenId.Zoom)]
    [InlineData("S", ScreenId.Menu)]
    public void An_alarm_shows_within_half_a_second_on_every_screen_even_while_it_is_being_drawn(string keys, ScreenId screen)
    {
        _stand.Raise(AlarmId.Spo2Low).Run(4).End(AlarmId.Spo2Low).Press(keys);

        _stand.Raise(AlarmId.Asystole).Run(0.48);

        Assert.Equal(screen, _stand.Screen);
        Assert.Equal(PatientRow(new Stand().Raise(AlarmId.Asystole).Run(3)), PatientRow(_stand));
    }

    [Theory]
    [InlineData(AlarmId.Asystole, 1.4, 2.8)]
    [InlineData(AlarmId.Spo2Low, 0.4, 0.8)]
    public void The_lamp_flashes_at_its_priority_s_rate_even_in_a_pause(AlarmId alarm, double lowestHz, double highestHz)
    {
        bool[] lit = Lamp(_stand.Raise(alarm).Press("A"), seconds: 16);

        Assert.InRange(lit.Zip(lit.Skip(1)).Count(pair => !pair.First && pair.Second) / 16.0, lowestHz, highestHz);
        Assert.InRange(lit.Count(on => on) / (double)lit.Length, 0.2, 0.6);
    }

    [Fact]
    public void The_lamp_is_steady_at_low_priority_and_dark_for_advice()
    {
        Assert.DoesNotContain(true, Lamp(_stand.Raise(AlarmId.CheckEcg), seconds: 3));
        Assert.DoesNotContain(false, Lamp(_stand.Raise(AlarmId.ProbeOff).Run(0.4), seconds: 3));
    }

    [Fact]
    public void Redrawing_only_the_changed_digits_leaves_the_same_picture_as_drawing_afresh()
    {
        static void ShowAll(Stand stand, int value)
        {
            var vitals = stand.Vitals;
            foreach (var reading in new[] { vitals.HeartRate, vitals.EcgRate, vitals.Spo2Percent, vitals.DiastolicMmHg, vitals.MeanMmHg })
            {
                reading.Set(value, 0);
                if (value == -1)
                {
                    reading.Withdraw(ReadingStatus.Noisy);
                }
            }
        }

        foreach (int value in new[] { 81, 99, 100, 109, 119, 219, 9, 0, -1, 60, -5, -15, 15 })
        {
            var fresh = new Stand();
            ShowAll(fresh, value);
            ShowAll(_stand, value);
            Assert.Equal(Sidebar(fresh.Run(5)), Sidebar(_stand.Run(4.4)));
        }
    }

    [Fact]
    public void A_pressure_that_has_moved_by_one_is_shown_when_it_stays()
    {
        var fresh = new Stand();
        fresh.Show(fresh.Vitals.SystolicMmHg, 120).Run(5);

        Assert.Equal(Sidebar(fresh), Sidebar(_stand.Show(_stand.Vitals.SystolicMmHg, 120).Run(4.4)));
    }

    [Fact]
    public void Restless_alarms_do_not_freeze_the_numbers()
    {
        var calm = new Stand();
        _stand.Show(_stand.Vitals.HeartRate, 123);
        for (int i = 0; i < 30; i++)
        {
            _stand.Raise(AlarmId.SamplesLost).Run(0.08).End(AlarmId.SamplesLost).Run(0.08);
        }

        Assert.Equal(calm.Show(calm.Vitals.HeartRate, 123).Run(4).Lcd.Pixels(238, 41, 81, 42), _stand.Lcd.Pixels(238, 41, 81, 42));
    }

    [Fact]
    public void One_instant_is_one_column_in_every_lane()
    {
        var signals = _stand.State.Signals;
        _stand.Waves[signals.Ecg1] = ms => ms < 20_000 ? 0 : 1000;
        _stand.Waves[signals.Infrared] = ms => ms < 20_000 ? 100_000 : 90_000;
        _stand.Waves[signals.Arterial] = ms => ms < 20_000 ? 600 : 1150;
        _stand.Waves[signals.Impedance] = ms => ms < 20_000 ? 500_000 : 502_000;
        _stand.Run(16.5);

        (int Top, int Height)[] lanes = [(0, 58), (117, 40), (158, 40), (199, 40)];
        int[] columns = [.. lanes.Select(lane => Enumerable.Range(Layout.BandX, Layout.BandWidth)
            .MaxBy(x => _stand.Lcd.Pixels(x, lane.Top, 1, lane.Height).Count(colour => colour != 0)))];

        Assert.InRange(columns.Max() - columns.Min(), 0, 1);
        Assert.InRange(Layout.PageWidth - columns[0], 28, 38);
    }

    [Theory]
    [InlineData(1000, RowsPerMv)]
    [InlineData(200, RowsPerMv / 5)]
    [InlineData(2000, RowsPerMv)]
    public void Every_narrow_QRS_is_drawn_to_its_peak_and_only_a_tall_one_is_shrunk(int peakUv, int rows)
    {
        // A period that is no multiple of a column, so that the peak falls everywhere in one.
        _stand.Waves[_stand.State.Signals.Ecg1] = Stand.Repeating(335, (0, 0), (20, peakUv), (40, 0));
        _stand.Run(16);

        int[] peakRow = _stand.Lcd.Pixels(Layout.BandX, EcgBaselineRow - rows, Layout.BandWidth, 1);
        Assert.InRange(peakRow.Prepend(0).Zip(peakRow).Count(pair => pair.First == 0 && pair.Second != 0), 16, 17);
        Assert.All(_stand.Lcd.Pixels(Layout.BandX, EcgBaselineRow - rows - 1, Layout.BandWidth, 1), colour => Assert.Equal(0, colour));
    }

    [Fact]
    public void A_collapsing_pressure_is_never_drawn_with_an_upstroke()
    {
        _stand.Waves[_stand.State.Signals.Arterial] = ms => (int)Math.Clamp(750 - ((ms - 6000) / 7), 100, 750);

        var lcd = _stand.Run(6).Lcd;

        int[] heights = [.. Enumerable.Range(Layout.BandX + 30, Layout.BandWidth - 30)
            .Select(x => lcd.Pixels(x, 158, 1, 40).Count(colour => colour != 0))];
        Assert.All(heights, rows => Assert.Equal(1, rows));
    }

    [Fact]
    public void A_full_list_of_events_takes_in_a_new_waveform()
    {
        for (int i = 0; i < 9; i++)
        {
            _stand.Raise(AlarmId.SamplesLost).Run(2).End(AlarmId.SamplesLost);
        }

        int[] Tag() => _stand.Lcd.Pixels(190, Layout.BodyY, 13, Layout.TextLine);
        _stand.Press("NN").Run(8).Raise(AlarmId.Spo2Low).Run(2);
        Assert.All(Tag(), colour => Assert.Equal(0, colour));

        _stand.Run(8);

        Assert.Contains(Tag(), colour => colour != 0);
    }

    [Fact]
    public void A_lead_that_stops_is_a_gap_and_never_a_flat_line()
    {
        _stand.Waves.Remove(_stand.State.Signals.Ecg1);
        _stand.State.Signals.Ecg1.State = SensorState.Detached;

        // The lead that is still on takes the upper lane, which the other screens and the stored events use.
        var lcd = _stand.Run(7).Lcd;
        Assert.All(lcd.Pixels(Layout.BandX, 58, Layout.BandWidth, 58), colour => Assert.Equal(0, colour));
        Assert.Contains(lcd.Pixels(Layout.BandX, 0, Layout.BandWidth, 58), colour => colour != 0);
    }

    [Fact]
    public void An_overload_but_not_a_flash_write_drops_the_lesser_waves_and_they_come_back()
    {
        bool IsDrawn(int laneTop) => _stand.Lcd.Pixels(Layout.PageWidth - 1, laneTop, 1, 40).Any(colour => colour != 0);

        _stand.State.PlannedStallEndUs = _stand.NowUs;
        _stand.LoadPercent = 95;
        _stand.Run(0.8);
        _stand.LoadPercent = 60;
        _stand.Run(1);
        Assert.True(IsDrawn(199));

        // Too brief for a mean over a second to show it.
        _stand.LoadPercent = 90;
        _stand.Run(0.4);
        _stand.LoadPercent = 60;
        _stand.Run(1);
        Assert.Equal((true, true, false, false), (IsDrawn(10), IsDrawn(117), IsDrawn(158), IsDrawn(199)));

        _stand.Run(12);
        Assert.True(IsDrawn(199));
    }

    [Fact]
    public void A_dead_LCD_is_heard_within_5_seconds_and_comes_back_whole()
    {
        int[] before = Sidebar(_stand.Run(1));
        _stand.Lcd.Dead = true;
        Assert.NotEmpty(_stand.Listen(5));
        Assert.True(_stand.Run(20).State.Alarms.IsActive(AlarmId.DisplayFault));

        _stand.Lcd.Dead = false;

        Assert.Equal(before, Sidebar(_stand.Run(9)));
        Assert.Equal((0, 2), (_stand.State.Alarms.ActiveMask, _stand.State.Log.Count));
    }

    [Theory]
    [InlineData("power dip")]
    [InlineData("factory test")]
    [InlineData("exception")]
    public void The_picture_is_restored_after(string upset)
    {
        int[] before = Sidebar(_stand.Run(1));
        Action cause = upset switch
        {
            "power dip" => _stand.Lcd.LosePower,
            "factory test" => _stand.Devices.ShowNotMonitored,
            _ => _stand.Stage.Recover,
        };

        _stand.Press("N");
        cause();

        Assert.Equal(before, Sidebar(_stand.Run(10)));
        Assert.Equal(ScreenId.Waves, _stand.Screen);
    }

    [Fact]
    public void Left_alone_a_menu_gives_way_to_the_waves_but_the_trends_stay()
    {
        Assert.Equal(ScreenId.Waves, _stand.Press("S NN S N").Run(ScreenStage.IdleMs / 1000).Screen);
        Assert.Equal(0, _stand.State.Settings.Revision);
        Assert.Equal(ScreenId.Trends, _stand.Press("N").Run(2 * ScreenStage.IdleMs / 1000).Screen);
    }

    [Fact]
    public void No_sequence_of_presses_and_alarms_upsets_the_LCD_or_crosses_a_limit()
    {
        var random = new Random(1);
        var settings = _stand.State.Settings;
        for (int i = 0; i < 3000; i++)
        {
            var alarm = (AlarmId)random.Next(AlarmCatalog.Count);
            _stand.State.Alarms.Set(alarm, random.Next(8) == 0, (Reason)random.Next(Enum.GetValues<Reason>().Length), random.Next(300));
            _stand.Show(_stand.Vitals.HeartRate, random.Next(400)).Show(_stand.Vitals.DiastolicMmHg, random.Next(-50, 350));
            _stand.Press("NNNSSA "[random.Next(7)].ToString());
            Assert.All(settings.All, setting => Assert.Null(settings.Crossed(setting, setting.Value)));
        }

        Assert.True(settings.Revision > 10);
    }

    private static int[] Sidebar(Stand stand) => stand.Lcd.Pixels(Layout.PageWidth, 0, 320 - Layout.PageWidth, 226);

    private static int[] PatientRow(Stand stand) => stand.Lcd.Pixels(Layout.SidebarX, 9, Layout.SidebarWidth, Layout.TextLine);

    private static bool[] Lamp(Stand stand, int seconds) =>
        [.. Enumerable.Range(0, seconds * 25).Select(_ => stand.Run(0.04).Lcd.PixelAt(Layout.SidebarX, 0) != 0)];
}
