using System;

namespace NanoMonitor.Dsp.Signals;

/// <summary>
/// A ring buffer of fixed-point samples, each with its time on the master clock. Samples are numbered from power-on.
/// Lost samples use up their numbers, so a gap never shortens an interval.
/// </summary>
public sealed class Signal
{
    /// <summary>The ring: sample number n is at <c>n &amp; Mask</c>.</summary>
    public readonly int[] Samples;
    public readonly int Mask;
    public readonly int NominalIntervalUs;

    /// <summary>The number of the next sample. The writer fills the ring and then advances this.</summary>
    public long Count;

    /// <summary>The number of the first sample after the latest gap. Earlier samples are not to be read.</summary>
    public long RunStart;

    /// <summary>The run before the latest gap, for a reader that must miss no sample that is still in the ring.</summary>
    public long EarlierRunStart;
    public long EarlierRunEnd;

    public SensorState State;

    private long _anchorIndex;
    private long _anchorUs;
    private int _intervalQ12Us;

    /// <param name="capacity">A power of two.</param>
    /// <param name="nominalIntervalUs">The data sheet's sample interval, under 0.5 s.</param>
    public Signal(int capacity, int nominalIntervalUs)
    {
        Samples = new int[capacity];
        Mask = capacity - 1;
        NominalIntervalUs = nominalIntervalUs;
        _intervalQ12Us = nominalIntervalUs << 12;
    }

    /// <summary>When a recent sample happened at the patient: the front-end's delay is already taken off.</summary>
    public long TimeUsAt(long index) => _anchorUs + (((index - _anchorIndex) * _intervalQ12Us) >> 12);

    /// <summary>The number of the last sample at or before a recent time.</summary>
    public long IndexAt(long timeUs) => _anchorIndex + (((timeUs - _anchorUs) << 12) / _intervalQ12Us);

    /// <summary>Gives one sample its time, and the others theirs at this interval (µs × 4096) from it.</summary>
    public void SetTimeline(long index, long timeUs, int intervalQ12Us)
    {
        _anchorIndex = index;
        _anchorUs = timeUs;
        _intervalQ12Us = intervalQ12Us;
    }

    public void Append(int sample)
    {
        Samples[(int)Count & Mask] = sample;
        Count++;
    }

    /// <summary>Appends the first <paramref name="length"/> samples of a batch that is shorter than the ring.</summary>
    public void Append(int[] batch, int length)
    {
        int offset = (int)Count & Mask;
        int room = Mask + 1 - offset;
        if (length <= room)
        {
            Array.Copy(batch, 0, Samples, offset, length);
        }
        else
        {
            Array.Copy(batch, 0, Samples, offset, room);
            Array.Copy(batch, room, Samples, 0, length - room);
        }

        Count += length;
    }

    /// <summary>Marks a gap of at least one sample.</summary>
    public void Skip(long lostSamples)
    {
        if (Count > RunStart)
        {
            EarlierRunStart = RunStart;
            EarlierRunEnd = Count;
        }

        Count += lostSamples < 1 ? 1 : lostSamples;
        RunStart = Count;
    }
}
