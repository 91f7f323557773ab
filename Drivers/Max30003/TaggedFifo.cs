using System;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Drivers.Max30003;

/// <summary>
/// A FIFO of the MAX3000x. It has no fill count, must not be read past its end, and asking the status register first
/// would double the bus time. So each burst takes the words that must be there: as many as the time since the last
/// burst can have made, and one more if that burst did not end on a word tagged "last".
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

    /// <summary>True if the batch ended with the newest sample.</summary>
    public bool ReachedEnd;

    /// <summary>When the batch was read.</summary>
    public long ReadUs;

    // Bursts may leave a word behind. After this many, single reads find the end again, which also dates the samples.
    private const int BurstsBetweenEnds = 8;
    private const int MaxSingleReads = 3;
    private const int MaxBurstsWithoutEnd = 24;

    private readonly ISpiDevice _spi;
    private readonly IClock _clock;
    private readonly byte[] _command;
    private readonly byte[] _single = new byte[1 + WordBytes];
    private readonly int _depth;
    private readonly int _slowestIntervalUs;
    private readonly int _tagShift;
    private int _wordsLeft;
    private int _burstsSinceEnd;

    internal TaggedFifo(ISpiDevice spi, IClock clock, int burstAddress, int depth, int intervalUs, int tagShift)
    {
        _spi = spi;
        _clock = clock;
        _depth = depth;
        _slowestIntervalUs = intervalUs + (intervalUs / 100);
        _tagShift = tagShift;
        Bytes = new byte[1 + ((depth + MaxSingleReads) * WordBytes)];
        _command = new byte[1 + (depth * WordBytes)];
        _command[0] = (byte)((burstAddress << 1) | 1);
    }

    /// <summary>Call when the chip has just emptied this FIFO.</summary>
    internal void OnEmptied()
    {
        ReadUs = _clock.NowUs();
        _wordsLeft = 0;
        _burstsSinceEnd = 0;
    }

    /// <summary>Reads a batch and returns its length in words. Only the tags at its end have been looked at.</summary>
    internal int Fetch()
    {
        long madeWords = (_clock.NowUs() - ReadUs) / _slowestIntervalUs;
        int words = madeWords >= _depth ? _depth : (int)madeWords + _wordsLeft;
        Problem = FifoProblem.None;
        ReachedEnd = false;
        if (words == 0)
        {
            return 0;
        }

        _spi.Transfer(_command, Bytes, 1 + (words * WordBytes));
        int tag = (Bytes[words * WordBytes] >> _tagShift) & 7;
        if (tag < TagLast && ++_burstsSinceEnd >= BurstsBetweenEnds)
        {
            words = ReadToEnd(words);
            tag = TagOf(words - 1);
        }

        ReadUs = _clock.NowUs();
        if (tag < TagLast && _burstsSinceEnd < MaxBurstsWithoutEnd)
        {
            _wordsLeft = 1;
            return words;
        }

        _wordsLeft = 0;
        _burstsSinceEnd = 0;
        return CheckEnd(words, madeWords > _depth / 2);
    }

    /// <summary>Takes note of a tag from the body of the batch.</summary>
    internal void Note(int tag)
    {
        if (tag > TagLastOutOfRange)
        {
            Problem = FifoProblem.Corrupt;
        }
        else if ((tag & TagOutOfRange) != 0 && Problem == FifoProblem.None)
        {
            Problem = FifoProblem.OutOfRange;
        }
    }

    private int ReadToEnd(int words)
    {
        for (int limit = words + MaxSingleReads; words < limit && TagOf(words - 1) < TagLast; words++)
        {
            _spi.Transfer(_command, _single, 1 + WordBytes);
            Array.Copy(_single, 1, Bytes, 1 + (words * WordBytes), WordBytes);
        }

        return words;
    }

    private int CheckEnd(int words, bool mayHaveOverflowed)
    {
        // Empty words follow the last only if the chip's clock is far too slow, or has only just started.
        while (words > 1 && TagOf(words - 1) == TagEmpty)
        {
            words--;
        }

        int tag = TagOf(words - 1);
        ReachedEnd = tag is TagLast or TagLastOutOfRange;
        if (ReachedEnd)
        {
            return words;
        }

        Problem = tag == TagOverflow && mayHaveOverflowed ? FifoProblem.Overflowed : FifoProblem.Corrupt;
        return 0;
    }

    private int TagOf(int word) => (Bytes[(word + 1) * WordBytes] >> _tagShift) & 7;
}
