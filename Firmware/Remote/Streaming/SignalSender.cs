using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Firmware.Remote.Streaming;

/// <summary>The stream's place in one signal. Unlike a <see cref="SignalReader"/>, it also takes what came just before a gap.</summary>
internal sealed class SignalSender(RecordKind kind, Signal signal)
{
    private long _next = signal.Count;

    // A signal dates older samples by its latest correction, so a block starts at the time at which the one before ended.
    private long _nextUs = signal.TimeUsAt(signal.Count);

    public void PutInto(FrameWriter frame)
    {
        if (_next < signal.RunStart)
        {
            PutRun(frame, signal.EarlierRunStart, signal.EarlierRunEnd);
            if (_next < signal.EarlierRunEnd)
            {
                return;
            }
        }

        PutRun(frame, signal.RunStart, signal.Count);
    }

    private void PutRun(FrameWriter frame, long start, long end)
    {
        long oldest = signal.Count - signal.Mask;
        if (_next < start || _next < oldest)
        {
            _next = start < oldest ? oldest : start;
            _nextUs = signal.TimeUsAt(_next);
        }

        long first = _next;
        int room = frame.RoomFor(kind);
        if (first < end && room > 0)
        {
            int count = end - first < room ? (int)(end - first) : room;
            long firstUs = _nextUs;
            _next = first + count;
            _nextUs = signal.TimeUsAt(_next);
            frame.PutSamples(kind, signal, (int)first & signal.Mask, count, firstUs, _nextUs);
        }
    }
}
