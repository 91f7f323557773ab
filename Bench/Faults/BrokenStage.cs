using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Bench.Faults;

/// <summary>Stands in a stage's place in the loop, and throws or does nothing when told to.</summary>
internal sealed class BrokenStage(IStage stage) : IStage
{
    /// <summary>How many of the coming turns end in an exception.</summary>
    public int Throws { get; set; }

    public bool IsIdle { get; set; }

    public void Service(long nowUs)
    {
        if (Throws > 0)
        {
            Throws--;
            throw new InvalidOperationException("An injected fault.");
        }

        if (!IsIdle)
        {
            stage.Service(nowUs);
        }
    }

    public void Recover() => stage.Recover();
}
