namespace NanoMonitor.Firmware.Core.Alarms;

public static class ReasonText
{
    /// <summary>A sentence for a nurse, of at most 60 characters. The value is the one logged with the reason.</summary>
    public static string Of(Reason reason, int value) => reason switch
    {
        Reason.PastLimit => "Past its limit at " + value.ToString(),
        Reason.NoQrs => "No QRS for 4 s, and no pulse signal to check it by",
        Reason.NoQrsNoPulse => "No QRS for 4 s, and no regular pulse",
        Reason.RegularPlethPulse => "The pleth shows a regular pulse of " + value.ToString(),
        Reason.RegularArterialPulse => "The arterial line shows a regular pulse of " + value.ToString(),
        Reason.PacedWithoutPulse => "The pacemaker goes on, but the pulse has stopped",
        Reason.FibrillationWaves => "Fibrillation or flutter waves for 4 s",
        Reason.VentricularRun => "Five ventricular beats at " + value.ToString(),
        Reason.SlowBeats => "Five beats at " + value.ToString(),
        Reason.FastBeats => "Seventeen beats at " + value.ToString(),
        Reason.PulseContradictsEcg => "The ECG asks for an alarm that the pulse rules out",
        Reason.NoisyEcg => "The ECG is too noisy to read",
        Reason.NoBreath => "No breath for " + value.ToString() + " s",
        Reason.NoValue => "No value for " + value.ToString() + " s",
        Reason.SensorDetached => "The sensor has come off or is unplugged",
        Reason.SensorShorted => "The probe or its cable is shorted",
        Reason.PoorSignal => "Signal quality is " + value.ToString() + " of 100",
        Reason.LineOpen => "No pulse, and the pressure has fallen to " + value.ToString() + " mmHg",
        Reason.LineShut => "The line has been shut off or flushing for " + value.ToString() + " s",
        Reason.LineDamped => "The pulse has flattened while the mean holds at " + value.ToString(),
        Reason.ZeroRefused => "Not zeroed: the transducer is not open to air",
        Reason.PastLimitTenths => "Past its limit at " + (value / 10).ToString() + "." + (value % 10).ToString(),
        Reason.SettingsDamaged => "Stored settings were damaged: defaults are in use",
        Reason.CalibrationDamaged => "Stored calibration was damaged: defaults are in use",
        Reason.AlarmLogDamaged => "The stored log of critical alarms was damaged",
        Reason.SlowPulse => "Five pulses at " + value.ToString(),
        Reason.FastPulse => "A pulse of " + value.ToString() + ", with no readable ECG",
        Reason.PressureCollapsed => "The ECG ticks on as if paced, but the pressure has collapsed",
        Reason.LooksLikeArtefact => "The run looks like artefact; waiting to see if it lasts",
        Reason.EcgWithoutPulse => "The ECG goes on, but the pulse has stopped",
        _ => "",
    };
}
