namespace NanoMonitor.Firmware.Core.Alarms;

/// <summary>Why an alarm was raised or withheld. The stored log and the stream carry these numbers, so new ones go at the end.</summary>
public enum Reason
{
    None,
    PastLimit,
    NoQrs,
    NoQrsNoPulse,
    RegularPlethPulse,
    RegularArterialPulse,
    PacedWithoutPulse,
    FibrillationWaves,
    VentricularRun,
    SlowBeats,
    FastBeats,
    PulseContradictsEcg,
    NoisyEcg,
    NoBreath,
    NoValue,
    SensorDetached,
    SensorShorted,
    PoorSignal,
    LineOpen,
    LineShut,
    LineDamped,
    ZeroRefused,
    PastLimitTenths,
    SettingsDamaged,
    CalibrationDamaged,
    AlarmLogDamaged,
}
