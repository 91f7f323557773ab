using nanoFramework.TestFramework;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Firmware.Tests.Monitor;

[TestClass]
public class SettingsTests
{
    [DataRow("brady_limit", "45", 45)]
    [DataRow("BRADY_LIMIT", "+45.0", 45)]
    [DataRow("temp_high", "39", 390)]
    [DataRow("temp_high", "38.50", 385)]
    [DataRow("category", "Neonate", 2)]
    public void A_value_is_read_as_people_write_it(string name, string text, int expected)
    {
        Assert.IsTrue(new MonitorSettings(new EventLog()).Find(name).TryParse(text, out int value));
        Assert.AreEqual(expected, value);
    }

    [DataRow("brady_limit", "0")]
    [DataRow("brady_limit", "45.5")]
    [DataRow("brady_limit", "4294967341")]
    [DataRow("brady_limit", "-")]
    [DataRow("temp_high", "38.55")]
    [DataRow("verify", "maybe")]
    public void A_malformed_or_unsafe_value_is_refused(string name, string text) =>
        Assert.IsFalse(new MonitorSettings(new EventLog()).Find(name).TryParse(text, out _));

    [TestMethod]
    public void Every_category_has_defaults_within_the_bounds()
    {
        var settings = new MonitorSettings(new EventLog());
        Assert.AreEqual(40, settings.BradyLimit.Value);
        Assert.AreEqual(140, settings.TachyLimit.Value);
        for (int category = 1; category <= 2; category++)
        {
            int tachyLimit = settings.TachyLimit.Value;
            settings.Change(settings.Category, category);
            Assert.IsTrue(settings.TachyLimit.Value > tachyLimit);
            foreach (Setting setting in settings.All)
            {
                Assert.IsTrue(setting.Value >= setting.Min && setting.Value <= setting.Max, setting.Name);
            }
        }
    }

    [TestMethod]
    public void A_low_limit_stays_under_its_high_limit()
    {
        var settings = new MonitorSettings(new EventLog());
        Assert.IsFalse(settings.Change(settings.HeartRateLow, settings.HeartRateHigh.Value));
        Assert.IsFalse(settings.Change(settings.Spo2High, settings.Spo2Low.Value));
        Assert.IsTrue(settings.Change(settings.HeartRateLow, settings.HeartRateHigh.Value - 1));
    }

    [TestMethod]
    public void A_change_is_logged_and_a_refused_one_changes_nothing()
    {
        var log = new EventLog();
        var settings = new MonitorSettings(log);
        Assert.IsFalse(settings.Change(settings.BradyLimit, 5));
        Assert.AreEqual(0L, log.Count);
        Assert.IsTrue(settings.Change(settings.BradyLimit, 45));
        Assert.AreEqual((int)EventKind.SettingChanged, (int)log.KindAt(0));
        Assert.IsTrue(settings.All[log.SubjectAt(0)] == settings.BradyLimit);
        Assert.AreEqual(45, log.ValueAt(0));
    }
}
