namespace NanoMonitor.Firmware.Core;

/// <summary>One job of the timer loop.</summary>
public interface IStage
{
    /// <summary>Does a slice of work short enough to share a 10 ms tick with acquisition and sound.</summary>
    void Service(long nowUs);

    /// <summary>Called after <see cref="Service"/> has thrown: drops whatever state might make it throw again.</summary>
    void Recover();
}
