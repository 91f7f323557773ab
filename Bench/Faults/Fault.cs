using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Bench.Faults;

/// <summary>One way for a board to go wrong, and what the monitor owes when it does.</summary>
/// <param name="Kind">The row of the campaign's table that it counts in.</param>
/// <param name="Name">What happens.</param>
/// <param name="Hits">The numbers that rest on these parts alone may go missing. All others must stay.</param>
/// <param name="Inject">Starts the fault, and returns what ends it.</param>
/// <param name="Reports">One of these alarms must tell of it.</param>
internal sealed record Fault(string Kind, string Name, Parts Hits, Func<Rig, Action?> Inject, params AlarmId[] Reports)
{
    /// <summary>Null if it can happen on either.</summary>
    public BoardKind? Board { get; init; }

    /// <summary>Done at power-on.</summary>
    public Action<Rig>? Prepare { get; init; }

    public int ShortestMs { get; init; } = 3_000;

    public int LongestMs { get; init; } = 14_000;

    /// <summary>Nothing true comes from the parts that it hits, so a number that stays on the screen is a frozen one.</summary>
    public bool Blinds { get; init; } = true;

    /// <summary>It can be too slight to notice. With no alarm, it passes only if it cost no number.</summary>
    public bool MayBeHarmless { get; init; }

    /// <summary>An <see cref="Inject"/> for a fault that is simply turned on and off.</summary>
    public static Func<Rig, Action> Switch(Action<Rig, bool> set) => rig =>
    {
        set(rig, true);
        return () => set(rig, false);
    };

    public Fault Lasting(int shortestMs, int longestMs) => this with { ShortestMs = shortestMs, LongestMs = longestMs };
}
