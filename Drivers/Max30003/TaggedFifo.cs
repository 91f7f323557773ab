using System;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Drivers.Max30003;

/// <summary>
/// A FIFO of the MAX3000x. It has no fill count, must not be read past its end, and asking the status register first
/// would double the bus time. So each burst takes the words that must be there: as many as the time since the FIFO
/// was last seen empty must have made, less those already read.
/// </summary>
public sealed class TaggedFifo
{
    public const int WordBytes = 3;

    // The tags. Below Last there are more words to come; 4 and 5 are never sent.
    public const int TagOutOfRange = 1;
    public const int TagLast = 2;
    public const int TagLastOutOfRange = 3;
    public const int TagEmpty = 6;
    public const int TagOverflow = 7;

    /// <summary>The latest batch, from index 1.</summary>
    public readonly byte[] Bytes;

    public FifoProblem Problem;

    /// <summary>True if the batch was read to the FIFO's end, so that <see cref="ReadUs"/> is measured and not reckoned.</summary>
    public bool ReachedEnd;

    /// <summary>A time at which the batch's last sample was the newest.</summary>
    public long ReadUs;

    // Bursts may leave a word behind. Now and then, single reads find the end again, which also dates the samples.
    private const int BetweenEndsUs = 1_450_000;
    private const int MaxSingleReads = 3;
    private const int FewestFlatWords = 8;

    // A FIFO that never ends is a stuck data line.
    private const int EndOverdueUs = 500_000;

    // Ten times the error of a poor crystal. A slower clock costs reads of an empty FIFO, and no samples.
    private const int SlowestClockPpm = 1_000;

    private readonly ISpiDevice _spi;
    private readonly IClock _clock;
    private readonly byte[] _command;
    private readonly byte[] _single = new byte[1 + WordBytes];
    private readonly int _depth;
    private readonly int _slowestIntervalUs;
    private readonly int _tagShift;
    private readonly int _noSampleBit;
    private readonly int _fullUs;
    private long _endDueUs;

    internal TaggedFifo(ISpiDevice spi, IClock clock, int burstAddress, int depth, int intervalUs, int tagShift)
    {
        _spi = spi;
        _clock = clock;
        _depth = depth;
        _slowestIntervalUs = intervalUs + (intervalUs * SlowestClockPpm / 1_000_000);
        _fullUs = depth * _slowestIntervalUs;
        _tagShift = tagShift;
        _noSampleBit = (TagLastOutOfRange + 1) << tagShift;

        // With room for the sample that a driver may carry over from the batch before, and to read the last two words as a long.
        Bytes = new byte[2 + ((depth + MaxSingleReads + 1) * WordBytes)];
        _command = new byte[1 + (depth * WordBytes)];
        _command[0] = (byte)((burstAddress << 1) | 1);
    }

    /// <summary>
    /// True if every sample of the latest batch is the same to the last bit, which a working converter's noise rules out.
    /// </summary>
    public bool IsFlat(int words)
    {
        byte[] bytes = Bytes;
        int tagBits = (8 << _tagShift) - 1;
        for (int at = (words - 1) * WordBytes; at > 0; at -= WordBytes)
        {
            if (bytes[at + 2] != bytes[2] || ((bytes[at + 3] ^ bytes[3]) & ~tagBits) != 0)
            {
                return false;
            }
        }

        return words >= FewestFlatWords;
    }

    internal long NowUs() => _clock.NowUs();

    /// <summary>Call when the chip has just emptied this FIFO.</summary>
    internal void OnEmptied()
    {
        ReadUs = _clock.NowUs();
        ReachedEnd = true;
        _endDueUs = ReadUs;
    }

    /// <summary>Reads a batch and returns its length in words. Only the tags at its end have been looked at.</summary>
    /// <param name="nowUs">A recent reading of the clock. Reading it afresh would cost as much as two samples.</param>
    internal int Fetch(long nowUs)
    {
        Problem = FifoProblem.None;
        long waitedUs = nowUs - ReadUs;
        int words = waitedUs >= _fullUs ? _depth : (int)waitedUs / _slowestIntervalUs;
        if (words <= 0)
        {
            return 0;
        }

        _spi.Transfer(_command, Bytes, (words * WordBytes) + 1);
        if ((Bytes[words * WordBytes] & _noSampleBit) == 0 && nowUs < _endDueUs)
        {
            ReadUs += words * _slowestIntervalUs;
            ReachedEnd = false;
            return words;
        }

        return FindEnd(words);
    }

    /// <summary>Takes note of a tag from the body of the batch.</summary>
    internal void Note(int tag)
    {
        if (tag > TagLastOutOfRange)
        {
            NoteBitError();
        }
        else if ((tag & TagOutOfRange) != 0 && Problem < FifoProblem.OutOfRange)
        {
            Problem = FifoProblem.OutOfRange;
        }
    }

    /// <summary>One is borne, because the gap that a dropped batch leaves can hide a beat. A second may be a bus that has failed.</summary>
    internal void NoteBitError() => Problem = Problem == FifoProblem.None ? FifoProblem.Repaired : FifoProblem.Corrupt;

    private int FindEnd(int words)
    {
        bool mayHaveOverflowed = words > _depth * 3 / 4;
        int tag = TagOf(words - 1);
        for (int limit = words + MaxSingleReads; tag < TagLast && words < limit; tag = TagOf(words++))
        {
            _spi.Transfer(_command, _single, 1 + WordBytes);
            Array.Copy(_single, 1, Bytes, 1 + (words * WordBytes), WordBytes);
        }

        // Empty words follow the last only if the chip's clock is far too slow, or has only just started.
        while (tag == TagEmpty && words > 1)
        {
            tag = TagOf(--words - 1);
        }

        ReachedEnd = tag >= TagLast;
        ReadUs = _clock.NowUs() - (ReachedEnd ? 0 : _slowestIntervalUs);
        if (tag is TagLast or TagLastOutOfRange)
        {
            _endDueUs = ReadUs + BetweenEndsUs;
        }
        else if (ReachedEnd || ReadUs - _endDueUs > EndOverdueUs)
        {
            Problem = tag == TagOverflow && mayHaveOverflowed ? FifoProblem.Overflowed : FifoProblem.Corrupt;
            return 0;
        }

        return words;
    }

    private int TagOf(int word) => (Bytes[(word + 1) * WordBytes] >> _tagShift) & 7;
}
