namespace NanoMonitor.Firmware.Core;

/// <summary>One job of the timer loop.</summary>
public interface IStage
{
    /// <summary>Does a slice of work short enough to share a tick with acquisition, sound and one other slice.</summary>
    void Service(long nowUs);

    /// <summary>Called after <see cref="Service"/> has thrown: drops whatever state might make it throw again.</summary>
    void Recover();
}
