using NanoMonitor.Bench.Budget;
using NanoMonitor.Bench.Media;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Bedside;

/// <summary>From the patient, through the whole firmware, to the LCD and the buzzer.</summary>
public class WholeMonitorTests
{
    [Theory]
    [InlineData(BoardKind.Reference, new[] { 0, 58, 117, 158, 199 })]
    [InlineData(BoardKind.Analog, new[] { 0, 117 })]
    public void Every_sample_has_arrived_by_the_time_that_it_is_drawn(BoardKind board, int[] laneTops)
    {
        var bed = new Bed(board: board);
        var lcd = bed.Monitor.Board.Bedside.Lcd;
        lcd.KeepPicture();
        bed.Run(15);
        for (int screenful = 0; screenful < 6; screenful++)
        {
            bed.Run(5);
            Assert.All(laneTops, top => Assert.DoesNotContain(
                Enumerable.Range(Layout.BandX, Layout.BandWidth),
                x => lcd.Pixels(x, top, 1, top < 117 ? 58 : 40).All(colour => colour == 0)));
        }
    }

    [Fact]
    public void An_arrest_is_heard_within_10_seconds_with_a_dead_LCD_and_the_audio_paused()
    {
        var bed = new Bed().Run(20);
        bed.Monitor.Board.Bedside.Lcd.Dead = true;
        bed.Run(5).Press('A');
        var buzzer = new BuzzerRecording(bed.Monitor.Board.Bedside.Buzzer);
        Assert.Equal(double.PositiveInfinity, bed.SecondsUntil(() => buzzer.Tones.Count > 0, 15));

        bed.Patient.Rhythm = Rhythm.Asystole;

        Assert.InRange(bed.SecondsUntil(() => buzzer.Tones.Count > 0), 0, 10);
        bed.Run(9);
        Assert.Equal(2, ToneRules.CheckBursts(AlarmPriority.High, buzzer.Tones));
    }

    [Fact]
    public void A_low_battery_is_heard()
    {
        var bed = new Bed().Run(10);
        var buzzer = new BuzzerRecording(bed.Monitor.Board.Bedside.Buzzer);
        bed.Monitor.Board.Sensors.Battery.Millivolts = 3450;

        bed.Run(25);

        Assert.Equal([AlarmId.BatteryLow], bed.Raised());
        Assert.InRange(ToneRules.CheckBursts(AlarmPriority.Medium, buzzer.Tones), 2, 3);
    }

    [Fact]
    public void Saving_a_setting_waits_for_the_end_of_a_burst()
    {
        var bed = new Bed().Run(10);
        var buzzer = new BuzzerRecording(bed.Monitor.Board.Bedside.Buzzer);
        bed.Monitor.Board.Sensors.Battery.Millivolts = 3450;

        // A change is saved 5 s later, and a burst starts 8.8 s after the one before.
        bed.SecondsUntil(() => buzzer.Tones.Count > 0);
        bed.Run(3.9).State.Settings.Change(bed.State.Settings.Spo2Low, 88);
        bed.Run(20);

        Assert.NotEqual(0, bed.State.PlannedStallEndUs);
        Assert.Equal(3, ToneRules.CheckBursts(AlarmPriority.Medium, buzzer.Tones));
    }

    [Fact]
    public void Acknowledging_a_restart_ends_it_and_pauses_nothing()
    {
        var bed = new Bed().Run(5);
        bed.Monitor.Stall(5000);
        Assert.InRange(bed.SecondsUntil(AlarmId.Restarted), 0, 5);

        bed.Press('A').Run(2);

        Assert.False(bed.IsActive(AlarmId.Restarted) || bed.State.Alarms.IsAudioPaused);
    }

    [Fact]
    public void The_heart_rate_on_the_screen_keeps_up_under_the_worst_load()
    {
        int longestLagMs = Metered.Run(static () =>
        {
            var busy = new BusyMonitor();
            var (monitor, board) = (busy.Metered, busy.Metered.Board);
            int longestMs = 0;
            for (int change = 0; change < 8; change++)
            {
                // The hundreds digit tells 240 from 190.
                busy.Patient.RateBpm = change % 2 == 0 ? 240 : 190;
                busy.ChangeScreen();
                int[] digit = [];
                int hundreds = monitor.State.Vitals.HeartRate.Value / 100;
                for (int step = 0; step < 200 && monitor.State.Vitals.HeartRate.Value / 100 == hundreds; step++)
                {
                    digit = HundredsDigit(board);
                    monitor.RunFor(100);
                }

                int lagMs = 0;
                for (; lagMs < 20_000 && digit.SequenceEqual(HundredsDigit(board)); lagMs += 100)
                {
                    monitor.RunFor(100);
                }

                longestMs = Math.Max(longestMs, lagMs);
                monitor.RunFor(4000);
            }

            return longestMs;
        });

        Assert.InRange(longestLagMs, 100, 3000);
    }

    [Fact]
    public void The_lamp_keeps_its_rate_and_duty_under_the_worst_load()
    {
        const int Seconds = 30;
        bool[] lit = Metered.Run(static () =>
        {
            var busy = new BusyMonitor();
            busy.Patient.RateBpm = 240;
            busy.Metered.State.Alarms.Set(AlarmId.Asystole, true);
            return Enumerable.Range(0, Seconds * 50).Select(step =>
            {
                if (step % 150 == 0)
                {
                    busy.ChangeScreen();
                }

                busy.Metered.RunFor(20);
                return busy.Metered.Board.Bedside.Lcd.PixelAt(Layout.SidebarX, 0) != 0;
            }).ToArray();
        });

        Assert.InRange(lit.Zip(lit.Skip(1)).Count(pair => !pair.First && pair.Second) / (double)Seconds, 1.4, 2.8);
        Assert.InRange(lit.Count(on => on) / (double)lit.Length, 0.2, 0.6);
    }

    private static int[] HundredsDigit(VirtualBoard board) => board.Bedside.Lcd.Pixels(238, 41, 27, 42);
}
