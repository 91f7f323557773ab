using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Virtual.Bedside;

/// <summary>An output pin whose level a chip model reads.</summary>
public sealed class OutputLevelModel : IOutputPin
{
    public bool IsHigh;

    public void Write(bool high) => IsHigh = high;

    public void Toggle() => IsHigh = !IsHigh;
}
