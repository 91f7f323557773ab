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
        _ => "",
    };
}
