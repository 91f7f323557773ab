using System;
using nanoFramework.TestFramework;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Remote;
using NanoMonitor.Virtual.Remote;

namespace NanoMonitor.Firmware.Tests.Monitor;

[TestClass]
public class StorageTests
{
    // Longer than a change can wait: for the alarm log, and for anything else.
    private const int LogSavedMs = 130_000;
    private const int SavedMs = 25_000;
    private const int BodyOffset = 8;

    [TestMethod]
    public void A_new_board_starts_with_defaults_and_neither_alarms_nor_writes()
    {
        var rig = new RemoteRig();
        rig.Run(LogSavedMs);
        Assert.AreEqual(0L, rig.State.Log.Count);
        Assert.AreEqual(0, rig.Flash.Writes);
    }

    [DataRow("settings", false)]
    [DataRow("settings", true)]
    [DataRow("calibration", false)]
    [DataRow("calibration", true)]
    [DataRow("alarms", false)]
    [DataRow("alarms", true)]
    public void A_power_cut_at_any_byte_leaves_the_old_or_the_new(string file, bool keepsOldTail)
    {
        var rig = new RemoteRig();
        ChangeAndRestart(rig, file);
        int old = ChangeAndRestart(rig, file);
        var before = new FlashModel(rig.Clock);
        before.CopyFrom(rig.Flash);
        int changed = ChangeAndRestart(rig, file);
        Assert.AreEqual(old + 1, changed);

        int length = rig.Flash.Peek(file + ".a").Length;
        rig.Flash.CutKeepsOldTail = keepsOldTail;
        for (int written = 0; written <= length; written++)
        {
            rig.Flash.CopyFrom(before);
            rig.PowerOn();
            rig.Flash.CutPowerAfterBytes = written;
            int found = ChangeAndRestart(rig, file);
            Assert.AreEqual(-1, rig.Flash.CutPowerAfterBytes, "The power was not cut.");
            Assert.AreEqual(written == length ? changed : old, found, written.ToString());
            Assert.IsFalse(rig.State.Alarms.IsActive(AlarmId.SettingsLost));
        }
    }

    [TestMethod]
    public void A_second_power_cut_does_not_take_the_copy_that_survived_the_first()
    {
        var rig = new RemoteRig();
        int kept = ChangeAndRestart(rig, "settings");
        for (int cut = 0; cut < 3; cut++)
        {
            rig.Flash.CutPowerAfterBytes = 20;
            Assert.AreEqual(kept, ChangeAndRestart(rig, "settings"));
        }
    }

    [TestMethod]
    public void A_wrong_bit_in_any_byte_brings_back_the_previous_copy()
    {
        var rig = new RemoteRig();
        int previous = ChangeAndRestart(rig, "settings");
        ChangeAndRestart(rig, "settings");
        byte[] newest = rig.Flash.Peek("settings.b");
        for (int place = 0; place < newest.Length; place++)
        {
            newest[place] ^= (byte)(1 << (place & 7));
            rig.Flash.Poke("settings.b", newest);
            rig.PowerOn();
            Assert.AreEqual(previous, rig.State.Settings.HeartRateLow.Value);
            newest[place] ^= (byte)(1 << (place & 7));
        }
    }

    [DataRow("settings", (int)Reason.SettingsDamaged)]
    [DataRow("calibration", (int)Reason.CalibrationDamaged)]
    [DataRow("alarms", (int)Reason.AlarmLogDamaged)]
    public void With_no_whole_copy_defaults_are_used_and_an_alarm_says_so(string file, int reason)
    {
        var rig = new RemoteRig();
        int byDefault = ValueIn(rig.State, file);
        ChangeAndRestart(rig, file);
        rig.Flash.Poke(file + ".a", new byte[40]);
        rig.PowerOn();
        Assert.AreEqual(byDefault, ValueIn(rig.State, file));
        Assert.IsTrue(rig.State.Alarms.IsActive(AlarmId.SettingsLost));
        Assert.AreEqual(reason, (int)rig.State.Log.ReasonAt(0));
    }

    [DataRow("settings", false)]
    [DataRow("alarms", false)]
    [DataRow("calibration", true)]
    public void Acknowledging_accepts_the_defaults_but_nothing_at_the_bedside_stands_in_for_calibration(string file, bool alarmsAgain)
    {
        var rig = new RemoteRig();
        rig.Flash.Poke(file + ".a", new byte[40]);
        rig.PowerOn();
        rig.State.Alarms.Acknowledge();
        rig.Run(SavedMs);
        Assert.IsFalse(rig.State.Alarms.IsActive(AlarmId.SettingsLost));
        ChangeAndRestart(rig, "calibration");
        Assert.AreEqual(alarmsAgain, rig.State.Alarms.IsActive(AlarmId.SettingsLost));
    }

    [TestMethod]
    public void A_file_of_another_version_is_not_guessed_at()
    {
        var rig = new RemoteRig();
        StoreSettings(rig, version: 2, [1, 2, 0, 0, 0]);
        Assert.AreEqual(0, rig.State.Settings.Category.Value);
        Assert.IsTrue(rig.State.Alarms.IsActive(AlarmId.SettingsLost));
    }

    [TestMethod]
    public void Settings_that_an_older_file_lacks_get_the_defaults_of_its_category()
    {
        var rig = new RemoteRig();
        StoreSettings(rig, version: 1, [3, 2, 0, 0, 0, 1, 0, 0, 0, 70, 0, 0, 0]);
        Assert.AreEqual("neonate;on;70;220", rig.Ask("SET? category;SET? paced;SET? brady_limit;SET? tachy_limit"));
        Assert.IsFalse(rig.State.Alarms.IsActive(AlarmId.SettingsLost));
    }

    [TestMethod]
    public void A_stored_limit_outside_its_bounds_is_not_used()
    {
        var rig = new RemoteRig();
        StoreSettings(rig, version: 1, [3, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0]);
        Assert.AreEqual("on;40", rig.Ask("SET? paced;SET? brady_limit"));
        Assert.IsTrue(rig.State.Alarms.IsActive(AlarmId.SettingsLost));
    }

    [TestMethod]
    public void Changes_are_gathered_and_endless_ones_are_written_once_a_minute()
    {
        var rig = new RemoteRig();
        for (int second = 0; second < 130; second++)
        {
            Change(rig.State, "calibration");
            rig.Run(960);
        }

        Assert.AreEqual(2, rig.Flash.Writes);
        rig.Run(LogSavedMs);
        Assert.AreEqual(3, rig.Flash.Writes);
    }

    [DataRow(true)]
    [DataRow(false)]
    public void Nothing_is_written_until_a_critical_alarm_is_acknowledged_or_ends(bool acknowledged)
    {
        var rig = new RemoteRig();
        Change(rig.State, "settings");
        rig.State.Alarms.Set(AlarmId.VentricularFibrillation, true);
        rig.Run(LogSavedMs);
        Assert.AreEqual(0, rig.Flash.Writes);
        if (acknowledged)
        {
            rig.State.Alarms.Acknowledge();
        }
        else
        {
            rig.State.Alarms.Set(AlarmId.VentricularFibrillation, false);
        }

        rig.Run(LogSavedMs);
        Assert.AreEqual(2, rig.Flash.Writes);
    }

    [DataRow((int)FlashFault.Dead)]
    [DataRow((int)FlashFault.Full)]
    [DataRow((int)FlashFault.Forgetful)]
    [DataRow((int)FlashFault.BadBit)]
    public void A_failed_write_alarms_and_is_tried_again_but_not_at_once(int fault)
    {
        var rig = new RemoteRig();
        rig.Flash.Fault = (FlashFault)fault;
        Change(rig.State, "settings");
        rig.Run(LogSavedMs);
        Assert.IsTrue(rig.State.Alarms.IsActive(AlarmId.StorageFault));
        Assert.AreEqual(1, rig.Flash.Writes);

        rig.Flash.Fault = FlashFault.None;
        rig.Run(2 * LogSavedMs);
        Assert.IsFalse(rig.State.Alarms.IsActive(AlarmId.StorageFault));
        rig.PowerOn();
        Assert.AreEqual(51, rig.State.Settings.HeartRateLow.Value);
    }

    [TestMethod]
    public void A_full_alarm_log_keeps_the_newest_entries_through_a_power_cut()
    {
        var rig = new RemoteRig();
        for (int i = 0; i < CriticalAlarmLog.Capacity; i++)
        {
            rig.State.Alarms.Set(AlarmId.ExtremeTachycardia, true, Reason.FastBeats, 150 + i);
            rig.State.Alarms.Set(AlarmId.ExtremeTachycardia, false);
        }

        rig.Run(SavedMs);
        rig.PowerOn();
        CriticalAlarmLog log = rig.State.CriticalLog;
        Assert.AreEqual(CriticalAlarmLog.Capacity, log.Count);
        Assert.AreEqual(150 + (CriticalAlarmLog.Capacity / 2), log.ValueAt(0));
        Assert.AreEqual(149 + CriticalAlarmLog.Capacity, log.ValueAt(log.Count - 2));
    }

    private static int ValueIn(MonitorState state, string file) => file == "settings" ? state.Settings.HeartRateLow.Value
        : file == "calibration" ? state.Calibration.ArterialZeroDeciMmHg.Value
        : state.CriticalLog.Count;

    // Adds one to the value that stands for a file.
    private static void Change(MonitorState state, string file)
    {
        if (file == "settings")
        {
            state.Settings.Change(state.Settings.HeartRateLow, ValueIn(state, file) + 1);
        }
        else if (file == "calibration")
        {
            state.Calibration.Change(state.Calibration.ArterialZeroDeciMmHg, ValueIn(state, file) + 1);
        }
        else
        {
            state.Alarms.Set(AlarmId.Asystole, true, Reason.NoQrs);
            state.Alarms.Acknowledge();
        }
    }

    private static int ChangeAndRestart(RemoteRig rig, string file)
    {
        Change(rig.State, file);
        rig.Run(SavedMs);
        rig.PowerOn();
        return ValueIn(rig.State, file);
    }

    private static void StoreSettings(RemoteRig rig, byte version, byte[] body)
    {
        byte[] file = new byte[BodyOffset + body.Length + Checksum.Bytes];
        byte[] start = [(byte)'n', (byte)'M', (byte)'s', version];
        Array.Copy(start, file, start.Length);
        Array.Copy(body, 0, file, BodyOffset, body.Length);
        Checksum.Append(file, BodyOffset + body.Length);
        rig.Flash.Poke("settings.a", file);
        rig.PowerOn();
    }
}
