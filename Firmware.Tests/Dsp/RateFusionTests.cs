using nanoFramework.TestFramework;
using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Rate;

namespace NanoMonitor.Firmware.Tests.Dsp;

[TestClass]
public class RateFusionTests
{
    private const int PulseLagMs = 300;
    private const int Middling = 60;

    private static FusionSource s_ecg;
    private static FusionSource s_pleth;
    private static FusionSource s_arterial;
    private static RateFusion s_fusion;
    private static long s_nowMs;

    [TestMethod]
    public void The_Kalman_filter_agrees_with_floating_point()
    {
        var filter = new RateKalman();
        double x = 80;
        double v = 100;
        for (int beat = 0; beat < 200; beat++)
        {
            int y = 30 + Scatter(beat, 270);
            int q = beat < 100 ? 5 : 200;
            double gain = (v + q) / (v + q + 10);
            double innovation = y - x;
            x += gain * innovation;
            v = (1 - gain) * (v + q);

            AssertNear(innovation, filter.Update(y << 8, q << 8) / 256.0, 0.2);
            AssertNear(x, filter.RateQ8 / 256.0, 0.2);
            AssertNear(beat == 99 ? 5 : v, filter.VarianceQ8 / 256.0, 0.02);
        }
    }

    [TestMethod]
    public void The_mix_agrees_with_the_published_formula()
    {
        // From rest at 80, the innovations are 20 and 40. The floor under them is the process noise.
        Start();
        Beats(30, 750, Middling);
        s_nowMs += 600;
        s_fusion.Add(s_ecg, s_nowMs, 600, Middling);
        s_fusion.Add(s_pleth, s_nowMs + PulseLagMs, 500, Middling);
        s_fusion.Fuse(s_nowMs + 900);
        AssertNear(((100.0 * 1600) + (120.0 * 400)) / (400 + 1600), s_fusion.MixedQ8 / 256.0, 0.3);
    }

    [TestMethod]
    public void One_source_that_jumps_is_ignored()
    {
        Start();
        Beats(30, 750, Middling);
        for (int beat = 0; beat < 20; beat++)
        {
            s_nowMs += 750;
            s_fusion.Add(s_ecg, s_nowMs, 250 + Scatter(beat, 250), Middling);
            s_fusion.Add(s_pleth, s_nowMs + PulseLagMs, 750, Middling);
            s_fusion.Add(s_arterial, s_nowMs + 150, 750, Middling);
            s_fusion.Fuse(s_nowMs + PulseLagMs);
            AssertNear(80, s_fusion.Average.Bpm, 1);
        }
    }

    [TestMethod]
    public void A_source_that_has_stopped_has_no_say()
    {
        Start();
        Beats(30, 750, Middling);
        for (int beat = 0; beat < 24; beat++)
        {
            s_nowMs += 500;
            s_fusion.Add(s_ecg, s_nowMs, 500, Middling);
            s_fusion.Fuse(s_nowMs);
        }

        Assert.AreEqual(120, s_fusion.Average.Bpm);
        s_fusion.Fuse(s_nowMs + 5000);
        Assert.AreEqual(0, s_fusion.Average.Bpm);
    }

    [TestMethod]
    public void A_steady_half_rate_does_not_override_a_clean_ECG()
    {
        Start();
        for (int pair = 0; pair < 20; pair++)
        {
            s_nowMs += 1500;
            s_fusion.Add(s_ecg, s_nowMs, 1020, 100);
            s_fusion.Add(s_pleth, s_nowMs + PulseLagMs, 1500, 100);
            s_fusion.Add(s_ecg, s_nowMs + 480, 480, 100);
            s_fusion.Fuse(s_nowMs + 480);
        }

        AssertNear(80, s_fusion.Average.Bpm, 1);
    }

    [TestMethod]
    public void Fibrillation_raises_the_process_noise_and_is_not_movement()
    {
        Start();
        for (int beat = 0; beat < 60; beat++)
        {
            Beats(1, 330 + Scatter(beat, 600), Middling);
            Assert.IsFalse(s_fusion.IsMovement);
        }

        Assert.IsTrue(s_fusion.ProcessNoiseQ8 > 10 * RateKalman.PublishedProcessNoiseQ8);
        Beats(30, 750, Middling);
        Assert.AreEqual(RateKalman.PublishedProcessNoiseQ8, s_fusion.ProcessNoiseQ8);
    }

    [TestMethod]
    public void Sources_that_each_jump_in_their_own_way_mean_movement()
    {
        Start();
        Beats(30, 750, Middling);
        for (int beat = 0; beat < 30; beat++)
        {
            s_nowMs += 500;
            s_fusion.Add(s_ecg, s_nowMs, 250 + Scatter(beat, 700), 30);
            s_fusion.Add(s_pleth, s_nowMs + PulseLagMs, 250 + Scatter(beat + 1000, 700), 30);
            s_fusion.Fuse(s_nowMs + PulseLagMs);
        }

        Assert.IsTrue(s_fusion.IsMovement);
        Beats(20, 750, Middling);
        Assert.IsFalse(s_fusion.IsMovement);
    }

    private static void Start()
    {
        s_ecg = new FusionSource(0);
        s_pleth = new FusionSource(PulseLagMs);
        s_arterial = new FusionSource(150);
        s_fusion = new RateFusion([s_ecg, s_arterial, s_pleth]);
        s_nowMs = 0;
    }

    private static void Beats(int count, int intervalMs, int quality)
    {
        for (int beat = 0; beat < count; beat++)
        {
            s_nowMs += intervalMs;
            s_fusion.Add(s_ecg, s_nowMs, intervalMs, quality);
            s_fusion.Add(s_pleth, s_nowMs + PulseLagMs, intervalMs, quality);
            s_fusion.Fuse(s_nowMs + PulseLagMs);
        }
    }

    private static int Scatter(int index, int range) => IntMath.Abs((index * index * 7919) + (index * 104_729)) % 1009 * range / 1009;

    private static void AssertNear(double expected, double actual, double tolerance)
    {
        double error = actual - expected;
        Assert.IsTrue(error <= tolerance && error >= -tolerance, "Off by thousandths: " + ((int)(error * 1000)).ToString());
    }
}
