using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Ecg;

/// <summary>Says which slots a pacemaker pulse spoils, and which beats follow one.</summary>
internal sealed class PaceBlanker(PaceMarks marks)
{
    public const long NoPulse = long.MinValue;

    // The front-end's low-pass and ours spread a pulse this far to either side.
    private const int SpreadMs = 40;

    // A paced complex peaks within this time of its pulse; a beat conducted from a paced atrium comes later.
    private const int CaptureMs = 160;

    private long _next;

    /// <summary>One bit for each spoilt slot of a frame, the first slot lowest.</summary>
    public int BlankedSlots(long frameMs)
    {
        long count = marks.Count;
        if (_next == count)
        {
            return 0;
        }

        int blanked = 0;
        for (long mark = _next < count - PaceMarks.Capacity ? count - PaceMarks.Capacity : _next; mark < count; mark++)
        {
            int offsetMs = IntMath.ElapsedMs(frameMs, marks.TimeMsAt(mark));
            if (offsetMs < -SpreadMs)
            {
                _next = mark + 1;
            }
            else if (offsetMs < Grid.FrameMs + SpreadMs)
            {
                int first = IntMath.Max(0, offsetMs - SpreadMs + Grid.SlotMs - 1) / Grid.SlotMs;
                int last = (offsetMs + SpreadMs) / Grid.SlotMs;
                blanked |= (2 << last) - (1 << first);
            }
        }

        return blanked;
    }

    /// <summary>The time of the pulse that could have set off a beat, or <see cref="NoPulse"/>.</summary>
    public long PulseBefore(long beatMs)
    {
        for (long mark = marks.Count - 1; mark >= 0 && mark >= marks.Count - PaceMarks.Capacity; mark--)
        {
            long sinceMs = beatMs - marks.TimeMsAt(mark);
            if (sinceMs >= -SpreadMs)
            {
                return sinceMs <= CaptureMs ? beatMs - sinceMs : NoPulse;
            }
        }

        return NoPulse;
    }
}
