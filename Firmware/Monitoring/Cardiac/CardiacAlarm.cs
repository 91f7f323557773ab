using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>
/// One alarm that the ECG proposes and the pulse may withhold. The pulse is asked afresh each time the alarm is proposed,
/// but never once it has been raised: chest compressions make regular pulses too.
/// </summary>
internal abstract class CardiacAlarm(MonitorState state, HeartEvidence evidence, AlarmId id, long coveredBy = 0)
{
    public const long FibrillationMask = 1L << (int)AlarmId.VentricularFibrillation;

    /// <summary>The alarms that say that the heart pumps nothing.</summary>
    public const long StandstillMask = FibrillationMask | (1L << (int)AlarmId.Asystole);

    /// <summary>The ECG proposes it, and the pulse is withholding it.</summary>
    public bool IsWithheld;

    protected readonly MonitorState State = state;
    protected readonly HeartEvidence Evidence = evidence;

    protected bool IsRaised = state.Alarms.IsActive(id);

    /// <summary>The pulse has a say. Without it the alarms are the ECG's alone.</summary>
    protected bool IsVerifying => State.Settings.Verify.Value != 0;

    /// <summary>Whether this pulse signal shows that the alarm cannot be true.</summary>
    protected abstract bool IsRefutedBy(PulseWitness witness);

    /// <summary>A graver alarm already says all that this one would.</summary>
    protected bool IsCovered => (State.Alarms.ActiveMask & coveredBy) != 0;

    /// <summary>Raises the alarm, unless a graver one covers it or a pulse refutes it.</summary>
    protected void Propose(Reason reason, int value)
    {
        if (!IsRaised && !IsCovered && !TryWithhold())
        {
            Raise(reason, value);
        }
    }

    protected bool TryWithhold()
    {
        if (IsVerifying)
        {
            foreach (PulseWitness witness in Evidence.Witnesses)
            {
                if (witness.IsLive && IsRefutedBy(witness))
                {
                    Withhold(witness.IsArterial ? Reason.RegularArterialPulse : Reason.RegularPlethPulse, witness.Average.Bpm);
                    return true;
                }
            }
        }

        return false;
    }

    protected void Withhold(Reason reason, int value)
    {
        IsWithheld = true;
        State.Alarms.Suppress(id, reason, value);
    }

    protected void Raise(Reason reason, int value)
    {
        IsRaised = true;
        IsWithheld = false;
        State.Alarms.Set(id, true, reason, value);
    }

    protected void End()
    {
        if (IsRaised || IsWithheld)
        {
            IsRaised = IsWithheld = false;
            State.Alarms.Set(id, false);
        }
    }
}
