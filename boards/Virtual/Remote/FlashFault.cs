namespace NanoMonitor.Virtual.Remote;

public enum FlashFault
{
    None,

    /// <summary>Every read and write throws, as when the file system cannot be mounted.</summary>
    Dead,

    /// <summary>Writes throw and change nothing.</summary>
    Full,

    /// <summary>Writes seem to work and change nothing.</summary>
    Forgetful,

    /// <summary>Writes seem to work, and one bit of each is wrong.</summary>
    BadBit,
}
