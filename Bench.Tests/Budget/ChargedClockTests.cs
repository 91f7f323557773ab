using System.Globalization;
using NanoMonitor.Bench.Budget;
using NanoMonitor.Bench.Budget.Metering;
using NanoMonitor.Bench.Tests.Bedside;
using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Loop;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Budget;

/// <summary>The firmware on a board whose clock is charged for its work.</summary>
public class ChargedClockTests
{
    [Theory]
    [InlineData(40, false)]
    [InlineData(200, true)]
    public void Work_that_outlasts_the_fifo_overflows_it(int workMs, bool overflows)
    {
        long[] figures = Metered.Run(static ms =>
        {
            var monitor = Started(3000);
            monitor.Ledger.Add(new Cost { Code = ms * 1000 / CostModel.UsPerUnit });
            monitor.RunFor(1000);
            return new[] { monitor.State.Acquisition.FifoOverflows, monitor.LongestDrainGapUs / 1000 };
        }, workMs);

        Assert.Equal(overflows, figures[0] > 0);
        Assert.InRange(figures[1], workMs, overflows ? workMs + 120 : 160);
    }

    [Fact]
    public void A_processor_that_cannot_keep_up_loses_samples_and_says_so()
    {
        bool alarms = Metered.Run(static () => Started(20_000, slowdown: 3.5).State.Alarms.IsActive(AlarmId.SamplesLost));

        Assert.True(alarms);
    }

    [Fact]
    public void The_console_reports_the_load_and_the_free_heap_that_the_meter_counted()
    {
        double[] figures = Metered.Run(static () =>
        {
            // At 60 bpm each second has the same work.
            var monitor = Started(20_000, patient: new SyntheticPatient { RateBpm = 60 });
            monitor.Ledger.Clear();
            List<double[]> replies = [];
            for (int i = 0; i < 10; i++)
            {
                monitor.Board.Remote.Serial.Send("SYST:LOAD?\n");
                monitor.RunFor(1120);
                string[] fields = monitor.Board.Remote.Serial.ReceiveText().Split(',');
                replies.Add([.. fields.Select(field => double.Parse(field, CultureInfo.InvariantCulture))]);
            }

            var ticks = monitor.Ledger.Ticks;
            double workedUs = ticks.Sum(tick => Cost.Sum(tick.Accounts).Units) * CostModel.UsPerUnit;
            return new[]
            {
                100 * workedUs / ticks.Sum(tick => tick.DurationUs), replies.Average(reply => reply[0]),
                MemoryModel.HeapBytes - monitor.Heap.LiveBytes, replies[^1][3],
            };
        });

        // The loop cannot time its own last few instructions, or its call to sleep.
        Assert.InRange(figures[0] - figures[1], 0, 5);
        Assert.Equal(figures[2], figures[3], tolerance: 512);
    }

    [Fact]
    public void Garbage_is_collected_regularly_and_only_in_the_turn_that_the_loop_keeps_for_it()
    {
        string[] payers = Metered.Run(static () => Started(10_000).Ledger.Ticks
            .SelectMany(tick => Ledger.AccountNames.Where((_, account) => tick.Accounts[account].Collection > 0)).ToArray());

        Assert.InRange(payers.Length, 8, int.MaxValue);
        Assert.All(payers, payer => Assert.Equal(nameof(StageId.Housekeeping), payer));
    }

    [Theory]
    [InlineData(80)]
    [InlineData(130)]
    public void At_ordinary_rates_an_alarm_and_a_round_of_the_screens_leave_every_wave_drawn(int rateBpm)
    {
        const int BreathLaneY = 199;
        const int LaneHeight = 40;
        int blankLooks = Metered.Run(static rateBpm =>
        {
            var monitor = Started(0, patient: new SyntheticPatient { RateBpm = rateBpm, Spo2Percent = 85 });
            monitor.Board.Bedside.Lcd.KeepPicture();
            monitor.RunFor(20_000);
            int blank = 0;
            for (int look = 0; look < 60; look++)
            {
                for (int press = 0; press < 3 && look % 20 == 10; press++)
                {
                    monitor.Board.Bedside.NextButton.Press();

                    // The waves come back only once the page before them has been wiped.
                    monitor.RunFor(press < 2 ? 2_500 : 4_500);
                }

                monitor.RunFor(1_000);
                var breathLane = monitor.Board.Bedside.Lcd.Pixels(Layout.PageWidth - 1, BreathLaneY, 1, LaneHeight);
                blank += breathLane.Contains(0) && breathLane.Any(colour => colour != 0) ? 0 : 1;
            }

            return blank;
        }, rateBpm);

        Assert.Equal(0, blankLooks);
    }

    [Fact]
    public void The_count_is_the_same_whatever_ran_before()
    {
        // HELP makes the compiler's code keep a delegate in a static field.
        static double Units()
        {
            var monitor = Started(3000);
            monitor.Board.Remote.Serial.Send("HELP\n");
            monitor.RunFor(2000);
            return monitor.Ledger.TotalUnits;
        }

        Assert.Equal(Metered.Run(Units), Metered.Run(Units));
    }

    private static MeteredMonitor Started(int forMs, double slowdown = 1, SyntheticPatient patient = null)
    {
        var monitor = new MeteredMonitor(new VirtualBoard(patient ?? new SyntheticPatient()), slowdown);
        monitor.RunFor(forMs);
        return monitor;
    }
}
