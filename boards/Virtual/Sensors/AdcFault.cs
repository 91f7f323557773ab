namespace NanoMonitor.Virtual.Sensors;

public enum AdcFault
{
    None,
    ShortedToGround,
    ShortedToSupply,

    /// <summary>It goes on giving its last reading.</summary>
    Stuck,
}
