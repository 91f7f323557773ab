using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Ecg;

/// <summary>Steps both leads through the same frames, so that the analysis does not depend on how their samples were batched.</summary>
internal sealed class LeadPair(Signal firstSignal, Signal secondSignal, PaceMarks paceMarks)
{
    /// <summary>The leads' weights add up to this.</summary>
    public const int WholeWeight = 256;

    public readonly Lead First = new(firstSignal);
    public readonly Lead Second = new(secondSignal);
    public readonly PaceBlanker Pacing = new(paceMarks);

    /// <summary>The first slot of the next frame, and its time.</summary>
    public int Slot;
    public long SlotTimeMs;

    /// <summary>The first slot since neither lead had samples.</summary>
    public int RunStartSlot;

    /// <summary>Frames since then, counted up to <see cref="int.MaxValue"/>.</summary>
    public int RunFrames;

    // A lead this far behind the other has stalled, and is not waited for.
    private const int PatienceMs = 400;

    // Room for the low-pass filter's taps before the first frame of a run.
    private const int RunInMs = 20;

    private bool _isInGap = true;

    public long TimeMsAt(int slot) => SlotTimeMs + ((slot - Slot) * Grid.SlotMs);

    /// <summary>Filters the next frame, if its samples have arrived.</summary>
    public bool Advance()
    {
        FrameSupply first = First.Filter.Locate(SlotTimeMs);
        if (first == FrameSupply.Awaited && Second.Filter.NewestMs < SlotTimeMs + PatienceMs)
        {
            return false;
        }

        FrameSupply second = Second.Filter.Locate(SlotTimeMs);
        if (second == FrameSupply.Awaited && First.Filter.NewestMs < SlotTimeMs + PatienceMs)
        {
            return false;
        }

        if (first != FrameSupply.Ready && second != FrameSupply.Ready)
        {
            return SkipGap() && Advance();
        }

        if (_isInGap)
        {
            _isInGap = false;
            RunStartSlot = Slot;
            RunFrames = 0;
        }

        int blanked = Pacing.BlankedSlots(SlotTimeMs);
        First.TakeFrame(Slot, first == FrameSupply.Ready, blanked);
        Second.TakeFrame(Slot, second == FrameSupply.Ready, blanked);
        Slot += Grid.FrameSlots;
        SlotTimeMs += Grid.FrameMs;
        RunFrames += RunFrames < int.MaxValue ? 1 : 0;
        ShareWeight();
        return true;
    }

    private static long ResumesMs(LeadFilter filter) => filter.NewestMs == long.MinValue ? long.MaxValue : filter.OldestMs + RunInMs;

    /// <summary>Moves the clock, but not the slot number, to where samples start again.</summary>
    private bool SkipGap()
    {
        _isInGap = true;
        First.Filter.IsLive = Second.Filter.IsLive = false;
        long firstMs = ResumesMs(First.Filter);
        long secondMs = ResumesMs(Second.Filter);
        long resumeMs = firstMs > SlotTimeMs && (firstMs < secondMs || secondMs <= SlotTimeMs) ? firstMs : secondMs;
        if (resumeMs <= SlotTimeMs || resumeMs == long.MaxValue)
        {
            return false;
        }

        SlotTimeMs = resumeMs + Grid.SlotMs - 1 - ((resumeMs + Grid.SlotMs - 1) % Grid.SlotMs);
        return true;
    }

    private void ShareWeight()
    {
        int first = First.Clarity * First.Clarity;
        int second = Second.Clarity * Second.Clarity;
        First.Weight = first * WholeWeight / (first + second);
        Second.Weight = WholeWeight - First.Weight;
    }
}
