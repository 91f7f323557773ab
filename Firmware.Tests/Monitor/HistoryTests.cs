using nanoFramework.TestFramework;
using NanoMonitor.Firmware.Bedside.History;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Tests.Monitor;

[TestClass]
public class HistoryTests
{
    private const int DayMinutes = 1440;

    [TestMethod]
    public void Every_span_has_a_tier_that_covers_it()
    {
        var trends = new Trends(new Vitals());
        for (int minutes = 1; minutes <= DayMinutes; minutes++)
        {
            Assert.IsTrue(trends.TierFor(minutes).PeriodSeconds * TrendTier.Periods >= minutes * 60);
        }
    }

    [TestMethod]
    public void A_brief_arrest_survives_in_the_trend_of_a_day()
    {
        var vitals = new Vitals();
        var trends = new Trends(vitals);
        for (int second = 0; second < 200; second += Trends.SampleSeconds)
        {
            vitals.HeartRate.Set(second == 100 ? 0 : 80, 0);
            trends.Sample(second);
        }

        byte[] values = trends.TierFor(DayMinutes).Values;
        Assert.AreEqual(1, (int)values[0]);
        Assert.AreEqual(80 / 2, (int)values[1]);
        Assert.AreEqual(0, (int)values[2], "SpO2 never had a value.");
    }

    [DataRow(10)]
    [DataRow(100_000)]
    public void Time_without_samples_is_a_gap_and_not_the_ring_s_last_lap(int missedPeriods)
    {
        var tier = new TrendTier(1);
        byte[] sample = [1, 1, 1, 1, 1, 1, 1, 1];
        for (int second = 0; second < TrendTier.Periods; second++)
        {
            tier.Add(second, sample);
        }

        tier.Add(TrendTier.Periods + missedPeriods, sample);

        int filled = 0;
        for (int at = 0; at < tier.Values.Length; at += TrendTier.PeriodBytes)
        {
            filled += tier.Values[at];
        }

        Assert.AreEqual(missedPeriods < TrendTier.Periods ? TrendTier.Periods - missedPeriods : 1, filled);
    }

    [TestMethod]
    public void Lesser_events_do_not_push_out_the_last_three_critical_waveforms()
    {
        var log = new EventLog();
        var live = new WaveRecord();
        var stored = new EventWaves(log, live);
        for (int minute = 1; minute <= 12; minute++)
        {
            log.NowMs = minute * 60_000L;
            log.Add(EventKind.Raised, (int)(minute <= 5 ? AlarmId.Asystole : AlarmId.Spo2Low), Reason.None, 0);
            live.AddStep(log.NowMs);
            stored.Update();
            Assert.AreEqual(-1, stored.SlotShowing(log.NowMs), "What follows the event has not been recorded yet.");

            live.Columns[live.AddStep(log.NowMs + EventWaves.AfterMs)] = (byte)minute;
            stored.Update();
        }

        for (int minute = 1; minute <= 12; minute++)
        {
            int slot = stored.SlotShowing(minute * 60_000L);
            Assert.AreEqual(minute is 3 or 4 or 5 or 12, slot >= 0);
            Assert.IsTrue(slot < 0 || NewestMark(stored.Waves[slot]) == minute);
        }
    }

    private static int NewestMark(WaveRecord waves)
    {
        int at = waves.Columns.Length - 1;
        while (waves.Columns[at] == 0)
        {
            at--;
        }

        return waves.Columns[at];
    }
}
