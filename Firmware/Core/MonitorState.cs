using NanoMonitor.Dsp.Ecg;
using NanoMonitor.Dsp.Pulses;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Core;

/// <summary>
/// All that the stages share. They do not call one another: data flows through here in the order of the fields,
/// from signals to beats and pulses, to numbers, to alarms, and out to the screen, buzzer and console.
/// </summary>
public sealed class MonitorState
{
    public readonly PatientSignals Signals = new();
    public readonly EcgAnalyzer Ecg;
    public readonly PulseDetector Pleth;
    public readonly PulseDetector Arterial;
    public readonly Vitals Vitals = new();
    public readonly AlarmManager Alarms;
    public readonly EventLog Log = new();
    public readonly CriticalAlarmLog CriticalLog = new();

    public readonly MonitorSettings Settings;
    public readonly Calibration Calibration;
    public readonly LoopStatistics Loop = new();
    public readonly AcquisitionStatistics Acquisition = new();

    /// <summary>Goes up with each new patient. A stage that sees it change forgets the old one.</summary>
    public int PatientNumber;

    /// <summary>Seconds from 1970 to power-on, in local time; 0 until the clock is set.</summary>
    public long PowerOnUnixSeconds;

    /// <summary>The factory test has the hardware: acquisition, measurement, screen, sound and buttons all stand still.</summary>
    public bool InFactoryMode;

    /// <summary>The factory test sets this to let the watchdog bite.</summary>
    public bool StarveWatchdog;

    /// <summary>When the latest flash write ended. The samples that it cost are a planned gap, not a fault.</summary>
    public long PlannedStallEndUs;

    /// <summary>An alarm's burst is being played, which a stall would garble.</summary>
    public bool IsBurstSounding;

    /// <summary>Set by the operator with the transducer open to air; cleared when the zero is taken or refused.</summary>
    public bool ArterialZeroRequested;

    /// <summary>What came of the latest such request.</summary>
    public bool ArterialZeroRefused;

    public MonitorState()
    {
        Ecg = new EcgAnalyzer(Signals.Ecg1, Signals.Ecg2, Signals.Pace);
        Pleth = new PulseDetector(Signals.Infrared, PulseSignalKind.Light);
        Arterial = new PulseDetector(Signals.Arterial, PulseSignalKind.Pressure);
        Alarms = new AlarmManager(Log);
        Settings = new MonitorSettings(Log);
        Calibration = new Calibration(Log);
    }

    public void AdmitNewPatient()
    {
        PatientNumber++;
        Log.Add(EventKind.NewPatient, 0, Reason.None, 0);
        Settings.Change(Settings.Paced, 0);
        Settings.ResetLimits();
        Vitals.CuffSystolicMmHg.Withdraw(ReadingStatus.NoSensor);
        Vitals.CuffDiastolicMmHg.Withdraw(ReadingStatus.NoSensor);
    }
}
