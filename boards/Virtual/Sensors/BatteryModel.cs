namespace NanoMonitor.Virtual.Sensors;

/// <summary>One lithium cell behind a divider that halves it.</summary>
public sealed class BatteryModel(VirtualClock clock) : AdcInputModel(clock, 2)
{
    public int Millivolts = 3900;

    private protected override int PinUv(long timeUs) => Millivolts * 500;
}
