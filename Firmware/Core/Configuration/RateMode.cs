namespace NanoMonitor.Firmware.Core.Configuration;

/// <summary>The values of the <c>hr_mode</c> setting.</summary>
public enum RateMode
{
    Selected,
    Fused,
    Ecg,
}
