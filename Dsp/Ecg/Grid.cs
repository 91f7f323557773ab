namespace NanoMonitor.Dsp.Ecg;

/// <summary>
/// The time base that both leads are put on: slots of 10 ms on the master clock, worked through in frames of eight.
/// Slot numbers wrap, so only their differences and their low bits mean anything.
/// </summary>
internal static class Grid
{
    public const int SlotMs = 10;
    public const int FrameSlots = 8;
    public const int FrameMs = FrameSlots * SlotMs;

    /// <summary>A lead keeps its last 1.28 s.</summary>
    public const int RingSlots = 128;
    public const int RingMask = RingSlots - 1;
}
