namespace NanoMonitor.StandIns;

/// <summary>Stand-in for System.SpanByte.</summary>
public readonly ref struct SpanByte
{
    internal readonly byte[] Array;
    internal readonly int Start;
    internal readonly int Length;

    public SpanByte(byte[] array, int start, int length)
    {
        StandInChip.Current.Require(start >= 0 && length >= 0 && start + length <= array.Length, "A span must lie within its array.");
        Array = array;
        Start = start;
        Length = length;
    }
}

/// <summary>Stand-in for System.Threading.Thread.</summary>
public static class Thread
{
    public static void Sleep(int millisecondsTimeout)
    {
        StandInChip chip = StandInChip.Current;
        chip.Require(millisecondsTimeout >= 0, "A sleep of -1 ms never ends, and a shorter one throws.");
        if (chip.Clock.NowUs() >= chip.PowerOffUs)
        {
            throw new PowerOffException();
        }

        chip.Clock.Sleep(millisecondsTimeout);
    }
}
