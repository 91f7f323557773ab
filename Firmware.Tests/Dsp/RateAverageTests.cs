using nanoFramework.TestFramework;
using NanoMonitor.Dsp.Rate;

namespace NanoMonitor.Firmware.Tests.Dsp;

[TestClass]
public class RateAverageTests
{
    [TestMethod]
    public void One_interval_is_not_yet_a_rate()
    {
        var average = new RateAverage();
        average.Add(750);
        Assert.AreEqual(0, average.Bpm);
        average.Add(750);
        Assert.AreEqual(80, average.Bpm);
    }

    [TestMethod]
    public void Bigeminy_reads_steady_after_every_beat()
    {
        var average = new RateAverage();
        for (int beat = 0; beat < 40; beat++)
        {
            average.Add((beat & 1) == 0 ? 480 : 1020);
            Assert.IsTrue(beat < 11 || average.Bpm == 80);
        }
    }

    [TestMethod]
    public void A_slow_rate_shows_after_four_beats()
    {
        var average = new RateAverage();
        for (int beat = 0; beat < 24; beat++)
        {
            average.Add(beat < 20 ? 750 : 1500);
        }

        Assert.AreEqual(40, average.Bpm);
    }

    [TestMethod]
    public void The_running_total_may_wrap()
    {
        var average = new RateAverage();
        for (int beat = 0; beat < 36_000; beat++)
        {
            average.Add(60_000);
            Assert.IsTrue(beat < 4 || average.SpanMs == 240_000);
        }
    }
}
