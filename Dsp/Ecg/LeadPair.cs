namespace NanoMonitor.Dsp.Ecg;

/// <summary>Steps both leads through the same frames, so that the analysis does not depend on how their samples were batched.</summary>
internal sealed class LeadPair(Lead first, Lead second, PaceBlanker pacing)
{
    /// <summary>The leads' weights add up to this.</summary>
    public const int WholeWeight = 256;

    public readonly Lead First = first;
    public readonly Lead Second = second;
    public readonly PaceBlanker Pacing = pacing;

    /// <summary>The first slot of the next frame, and its time.</summary>
    public int Slot;
    public long SlotTimeMs;

    // A lead this far behind the other has stalled, and is not waited for.
    private const int PatienceMs = 400;

    // Room for the low-pass filter's taps before the first frame of a run.
    private const int RunInMs = 20;

    // A gap starts with this many flat frames, which bring out the beat before it. The rest of it is skipped.
    private const int FlushFrames = 4;

    private const int TWaveMs = 400;

    private int _flatFrames = FlushFrames;
    private long _gapEndMs;

    public long TimeMsAt(int slot) => SlotTimeMs + ((slot - Slot) * Grid.SlotMs);

    /// <summary>The time between two beats, or 0 if a gap may lie between, or the first may be the T wave of a beat lost in it.</summary>
    public int IntervalMs(long fromMs, long toMs) => fromMs < _gapEndMs + TWaveMs ? 0 : IntMath.ElapsedMs(fromMs, toMs);

    /// <summary>Beats that were being decided have been dropped, which is as good as a gap.</summary>
    public void MarkGap() => _gapEndMs = SlotTimeMs;

    /// <summary>Filters the next frame, if its samples have arrived.</summary>
    public bool Advance()
    {
        Lead first = First;
        Lead second = Second;
        long frameMs = SlotTimeMs;
        FrameSupply firstSupply = first.Filter.Locate(frameMs);
        if (firstSupply == FrameSupply.Awaited && !second.Filter.Reaches(frameMs + PatienceMs))
        {
            return false;
        }

        FrameSupply secondSupply = second.Filter.Locate(frameMs);
        if (secondSupply == FrameSupply.Awaited && !first.Filter.Reaches(frameMs + PatienceMs))
        {
            return false;
        }

        bool hasSamples = firstSupply == FrameSupply.Ready || secondSupply == FrameSupply.Ready;
        if (!hasSamples && _flatFrames == FlushFrames)
        {
            return SkipGap() && Advance();
        }

        int slot = Slot;
        int blanked = Pacing.BlankedSlots(frameMs);
        int firstClarity = first.TakeFrame(slot, firstSupply == FrameSupply.Ready, blanked);
        int secondClarity = second.TakeFrame(slot, secondSupply == FrameSupply.Ready, blanked);
        if (hasSamples)
        {
            _flatFrames = 0;
            int firstShare = firstClarity * firstClarity;
            second.Weight = WholeWeight - (first.Weight = firstShare * WholeWeight / (firstShare + (secondClarity * secondClarity)));
        }
        else
        {
            _flatFrames++;
            _gapEndMs = frameMs + Grid.FrameMs;
        }

        Slot = slot + Grid.FrameSlots;
        SlotTimeMs = frameMs + Grid.FrameMs;
        return true;
    }

    /// <summary>Moves the clock, but not the slot number, to where samples start again.</summary>
    private bool SkipGap()
    {
        long firstMs = First.Filter.ResumesMs(SlotTimeMs - RunInMs);
        long secondMs = Second.Filter.ResumesMs(SlotTimeMs - RunInMs);
        long resumeMs = firstMs < secondMs ? firstMs : secondMs;
        if (resumeMs == long.MaxValue)
        {
            return false;
        }

        _gapEndMs = SlotTimeMs = (resumeMs + RunInMs + Grid.SlotMs - 1) / Grid.SlotMs * Grid.SlotMs;
        return true;
    }
}
