using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Bedside.Sound;

/// <summary>
/// The rhythm of each priority, after the classic tones of IEC 60601-1-8. Every time is a multiple of the 40 ms at which
/// the buzzer is served, and sits low in its allowed range, because a busy loop can only make an edge late.
/// </summary>
internal static class BurstPattern
{
    /// <summary>A burst of high priority is two halves of this many pulses, each grouped as three and two.</summary>
    public const int HalfBurstPulses = 5;

    private const int HighPulseMs = 120;
    private const int HighGapMs = 80;
    private const int HalfBurstGapMs = 600;
    private const int SlowPulseMs = 160;
    private const int SlowGapMs = 160;

    public static int Pulses(AlarmPriority priority) =>
        priority == AlarmPriority.High ? 2 * HalfBurstPulses : priority == AlarmPriority.Medium ? 3 : 2;

    public static int PulseMs(AlarmPriority priority) => priority == AlarmPriority.High ? HighPulseMs : SlowPulseMs;

    /// <summary>The silence within a burst after a pulse, counting from 1.</summary>
    public static int GapMs(AlarmPriority priority, int pulse) =>
        priority != AlarmPriority.High ? SlowGapMs
        : pulse == HalfBurstPulses ? HalfBurstGapMs
        : pulse % HalfBurstPulses == 3 ? (2 * HighGapMs) + HighPulseMs
        : HighGapMs;

    /// <summary>The silence between bursts.</summary>
    public static int RestMs(AlarmPriority priority) =>
        priority == AlarmPriority.High ? 3_000 : priority == AlarmPriority.Medium ? 8_000 : 20_000;
}
