using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>
/// A good pulse has disappeared while the ECG goes on: pulseless electrical activity, until someone shows otherwise.
/// Noise will do for beats, unless a graver alarm has already named the arrest.
/// </summary>
internal sealed class PulseLostAlarm(MonitorState state, HeartEvidence evidence)
{
    private const int LostAfterMs = 6000;

    public void Judge()
    {
        // Handling the patient disturbs the probe, so once raised it takes a real pulse, or no sensor at all, to end it.
        bool isLost = state.Alarms.IsActive(AlarmId.PulseLost)
            ? evidence.BestWitness == null && (evidence.Pleth.IsLive || evidence.Arterial.IsLive)
            : evidence.PulseVanishedMs >= LostAfterMs && evidence.Ecg.IsLive &&
                (evidence.Ecg.BeatsSincePause > 0 || (state.Alarms.ActiveMask & CardiacAlarm.StandstillMask) == 0);
        state.Alarms.Set(AlarmId.PulseLost, isLost, Reason.EcgWithoutPulse);
    }
}
