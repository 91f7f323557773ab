using nanoFramework.TestFramework;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Dsp.Timing;

namespace NanoMonitor.Firmware.Tests.Dsp;

[TestClass]
public class GridResamplerTests
{
    [TestMethod]
    public void Uneven_readings_of_a_ramp_become_even_samples_of_it()
    {
        var signal = new Signal(32, 5_000);
        var grid = new GridResampler(signal, 40_000) { ScaleQ12 = -2 << 12, Offset = 7 };
        Assert.IsTrue(grid.Add([101, 103, 128, 131, 162], [101_000, 103_000, 128_000, 131_000, 162_000], 5));

        Assert.AreEqual(21L, signal.RunStart);
        Assert.AreEqual(33L, signal.Count);
        for (int n = 21; n < 33; n++)
        {
            Assert.AreEqual(7 - (2 * 5 * n), signal.Samples[n & signal.Mask]);
        }
    }

    [TestMethod]
    public void A_reading_that_comes_too_late_follows_a_gap()
    {
        var signal = new Signal(32, 5_000);
        var grid = new GridResampler(signal, 40_000);
        Assert.IsFalse(grid.Add([0, 0, 900, 900], [1_000, 11_000, 52_000, 62_000], 4));

        Assert.AreEqual(11L, signal.RunStart);
        Assert.AreEqual(900, signal.Samples[11]);
        Assert.AreEqual(3L, signal.EarlierRunEnd);
    }

    [TestMethod]
    public void Withheld_readings_are_a_gap_and_no_loss()
    {
        var signal = new Signal(32, 5_000);
        var grid = new GridResampler(signal, 40_000);
        grid.Add([0, 0], [1_000, 11_000], 2);
        grid.IsBroken = true;

        Assert.IsTrue(grid.Add([5, 5], [31_000, 41_000], 2));
        Assert.AreEqual(7L, signal.RunStart);
    }
}
