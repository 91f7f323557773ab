using nanoFramework.TestFramework;
using NanoMonitor.Firmware.Bedside.Sidebar;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Tests.Monitor;

[TestClass]
public class AlarmManagerTests
{
    [TestMethod]
    public void Only_a_critical_alarm_outlasts_its_condition()
    {
        for (int id = 0; id < AlarmCatalog.Count; id++)
        {
            var alarms = new AlarmManager(new EventLog());
            alarms.Set((AlarmId)id, true);
            Assert.AreEqual((int)AlarmCatalog.PriorityOf((AlarmId)id), (int)alarms.HighestOf(alarms.SignalMask));
            alarms.Set((AlarmId)id, false);
            Assert.AreEqual(id <= (int)AlarmId.ExtremeTachycardia, alarms.AudibleMask != 0, AlarmCatalog.NameOf((AlarmId)id));
        }
    }

    [TestMethod]
    public void Acknowledging_silences_a_low_alarm_until_it_comes_back_but_never_leads_off()
    {
        var alarms = new AlarmManager(new EventLog());
        alarms.Set(AlarmId.ProbeOff, true);
        alarms.Set(AlarmId.LeadsOff, true);
        alarms.Acknowledge();
        Assert.AreEqual(1L << (int)AlarmId.LeadsOff, alarms.AudibleMask);

        alarms.Set(AlarmId.ProbeOff, false);
        alarms.Set(AlarmId.ProbeOff, true);
        Assert.AreEqual(alarms.ActiveMask, alarms.AudibleMask);
    }

    [TestMethod]
    public void The_button_never_lengthens_a_pause_and_with_nothing_new_ends_it()
    {
        var log = new EventLog { NowMs = 1L << 33 };
        var alarms = new AlarmManager(log);
        alarms.Set(AlarmId.Spo2Low, true);
        alarms.PressAlarmButton();
        long endMs = log.NowMs + AlarmManager.AudioPauseMs;

        log.NowMs += 100_000;
        alarms.Set(AlarmId.HeartRateHigh, true);
        alarms.PressAlarmButton();
        Assert.AreEqual(endMs, alarms.AudioPausedUntilMs);

        alarms.PressAlarmButton();
        Assert.IsFalse(alarms.IsAudioPaused);
        Assert.AreEqual((int)EventKind.AudioResumed, (int)log.KindAt(log.Count - 1));
    }

    [TestMethod]
    public void Alarms_take_turns_and_every_other_turn_is_the_highest()
    {
        var alarms = new AlarmManager(new EventLog());
        var rota = new AlarmRota(alarms, AlarmCatalog.PatientMask);
        alarms.Set(AlarmId.Spo2Low, true);
        alarms.Set(AlarmId.PressureLow, true);
        alarms.Set(AlarmId.LeadsOff, true);
        Assert.AreEqual((int)AlarmId.Spo2Low, rota.Choose(0));

        alarms.Set(AlarmId.Asystole, true);
        AlarmId[] turns = [AlarmId.Asystole, AlarmId.Spo2Low, AlarmId.Asystole, AlarmId.PressureLow, AlarmId.Asystole, AlarmId.Spo2Low];
        for (int turn = 0; turn < turns.Length; turn++)
        {
            Assert.AreEqual((int)turns[turn], rota.Choose(1 + (turn * AlarmRota.TurnMs)));
            Assert.AreEqual((int)turns[turn], rota.Choose((turn + 1) * AlarmRota.TurnMs));
        }
    }

    [TestMethod]
    public void An_arrest_has_every_other_turn_beside_other_alarms_of_high_priority()
    {
        var alarms = new AlarmManager(new EventLog());
        var rota = new AlarmRota(alarms, AlarmCatalog.PatientMask);
        alarms.Set(AlarmId.VentricularFibrillation, true);
        alarms.Set(AlarmId.Apnoea, true);
        alarms.Set(AlarmId.PressureLow, true);
        for (int turn = 0; turn < 8; turn++)
        {
            AlarmId expected = turn % 2 == 0 ? AlarmId.VentricularFibrillation : turn % 4 == 1 ? AlarmId.Apnoea : AlarmId.PressureLow;
            Assert.AreEqual((int)expected, rota.Choose(turn * AlarmRota.TurnMs));
        }
    }
}
