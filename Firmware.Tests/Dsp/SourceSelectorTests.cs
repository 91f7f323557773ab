using nanoFramework.TestFramework;
using NanoMonitor.Dsp.Rate;

namespace NanoMonitor.Firmware.Tests.Dsp;

[TestClass]
public class SourceSelectorTests
{
    private const bool Arterial = true;
    private const bool Pleth = false;

    // The ECG swings about its mean for 40 s beside a steady pulse, and then gives one more rate.
    [DataRow(80, 0, 130, false, 80, Arterial, 1)]
    [DataRow(80, 0, 130, true, 80, Pleth, 1)]
    [DataRow(80, 0, 50, false, 80, Arterial, 2)]
    [DataRow(80, 15, 85, true, 80, Arterial, 3)]
    [DataRow(80, 15, 85, true, 80, Pleth, 0)]
    [DataRow(80, 2, 93, false, 80, Pleth, 4)]
    [DataRow(80, 0, 50, false, 80, Pleth, 4)]
    [DataRow(60, 10, 55, false, 80, Arterial, 6)]
    [DataRow(60, 10, 55, false, 80, Pleth, 0)]
    [DataRow(80, 0, 0, false, 80, Pleth, 7)]
    [DataRow(110, 25, 135, false, 80, Pleth, 8)]
    [DataRow(80, 0, 81, false, 80, Arterial, 0)]
    [DataRow(80, 0, 0, false, 0, Arterial, 0)]
    public void The_published_rules(int meanBpm, int swingBpm, int nowBpm, bool noisy, int pulseBpm, bool arterial, int rule)
    {
        SourceSelector selector = After(meanBpm, swingBpm, nowBpm, pulseBpm, arterial);
        selector.EcgIsNoisy = noisy;
        selector.SelectByPublishedRules();
        Assert.AreEqual(rule, (int)selector.Rule);
        Assert.IsTrue(selector.Chosen == (rule == 0 ? selector.Ecg : arterial ? selector.Arterial : selector.Pleth));
    }

    [TestMethod]
    public void Twice_the_pulse_rate_is_double_counting_only_in_a_paced_adult()
    {
        SourceSelector selector = After(140, 0, 140, 70, Pleth);
        selector.EcgIsClean = true;
        selector.Select();
        Assert.IsTrue(selector.Chosen == selector.Ecg);
        selector.IsPacedAdult = true;
        selector.Select();
        Assert.AreEqual(5, (int)selector.Rule);
    }

    [TestMethod]
    public void A_pulse_never_overrides_a_clean_ECG()
    {
        SourceSelector selector = After(80, 0, 160, 80, Arterial);
        selector.EcgIsClean = true;
        selector.Select();
        Assert.IsTrue(selector.Chosen == selector.Ecg);
    }

    [TestMethod]
    public void A_steady_mean_with_no_fresh_pulse_is_no_substitute()
    {
        SourceSelector selector = After(80, 0, 0, 80, Arterial);
        selector.Arterial.Update(0);
        selector.EcgIsNoisy = true;
        selector.Select();
        Assert.IsTrue(selector.Chosen == selector.Ecg);
    }

    [TestMethod]
    public void The_pleth_stands_in_for_a_noisy_ECG_and_the_arterial_line_comes_first()
    {
        SourceSelector selector = After(80, 15, 85, 80, Pleth);
        selector.EcgIsNoisy = true;
        selector.Select();
        Assert.IsTrue(selector.Chosen == selector.Pleth);
        for (int second = 0; second < 5; second++)
        {
            selector.Arterial.Update(80);
        }

        selector.Select();
        Assert.IsTrue(selector.Chosen == selector.Arterial);
    }

    private static SourceSelector After(int meanBpm, int swingBpm, int nowBpm, int pulseBpm, bool arterial)
    {
        var selector = new SourceSelector { LowLimitBpm = 50, HighLimitBpm = 120 };
        for (int second = 0; second <= 40; second++)
        {
            selector.Ecg.Update(second == 40 ? nowBpm : meanBpm + ((second & 1) == 0 ? swingBpm : -swingBpm));
            (arterial ? selector.Arterial : selector.Pleth).Update(pulseBpm);
        }

        return selector;
    }
}
