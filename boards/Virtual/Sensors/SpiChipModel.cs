using System;

namespace NanoMonitor.Virtual.Sensors;

/// <summary>
/// What the sensor chips have in common: their faults, and a count of whatever the firmware does that the data sheet
/// forbids. A model does no work until it is selected, and then catches up with the master clock.
/// </summary>
public abstract class SpiChipModel(VirtualClock clock, int seed)
{
    public ChipFault Fault;

    /// <summary>How fast its own oscillator runs against the master clock.</summary>
    public int ClockErrorPpm;

    /// <summary>Of each million bits that it sends, how many arrive flipped.</summary>
    public int BitErrorsPpm;

    public int Violations;
    public string? FirstViolation;

    /// <summary>Words read from an empty FIFO.</summary>
    public int OverReads;

    public int FifoOverflows;

    // Samples older than this are skipped, not made: no FIFO lasts so long.
    private protected const int CatchUpUs = 2_000_000;

    private protected readonly VirtualClock Clock = clock;
    private protected readonly NoiseSource Noise = new(seed);

    private bool _wasMissing;

    /// <summary>What a dip in its supply does.</summary>
    public abstract void PowerOnReset();

    /// <summary>One pulse of its chip select.</summary>
    public void Transfer(byte[] write, byte[] read, int length)
    {
        Array.Clear(read, 0, length);
        if (Fault == ChipFault.Missing)
        {
            _wasMissing = true;
            return;
        }

        if (_wasMissing)
        {
            _wasMissing = false;
            PowerOnReset();
        }

        Exchange(write, read, length);
        if (Fault is ChipFault.MisoStuckLow or ChipFault.MisoStuckHigh)
        {
            Fill(read, length, Fault == ChipFault.MisoStuckHigh);
        }
        else if (BitErrorsPpm != 0)
        {
            FlipBits(read, length);
        }
    }

    internal static void Fill(byte[] read, int length, bool high)
    {
        for (int i = 0; i < length; i++)
        {
            read[i] = high ? (byte)0xFF : (byte)0;
        }
    }

    private protected static void PutWord(byte[] read, int at, int word)
    {
        read[at] = (byte)(word >> 16);
        read[at + 1] = (byte)(word >> 8);
        read[at + 2] = (byte)word;
    }

    /// <summary>Answers into <paramref name="read"/>, which starts as zeros.</summary>
    private protected abstract void Exchange(byte[] write, byte[] read, int length);

    private protected void Require(bool condition, string rule)
    {
        if (!condition)
        {
            Violations++;
            FirstViolation ??= rule;
        }
    }

    /// <summary>A period of its own oscillator, in ns of the master clock.</summary>
    private protected long OnMasterClockNs(long periodNs) => periodNs * 1_000_000 / (1_000_000 + ClockErrorPpm);

    /// <summary>Passes over the samples that are too old to be in a FIFO, or all up to now if the channel is off.</summary>
    private protected long FirstSampleToMakeNs(long nextNs, long intervalNs, bool isSampling)
    {
        long skippedNs = (Clock.TimeUs * 1000) - nextNs - (isSampling ? CatchUpUs * 1000L : -intervalNs);
        return skippedNs > 0 ? nextNs + (skippedNs / intervalNs * intervalNs) : nextNs;
    }

    private void FlipBits(byte[] read, int length)
    {
        for (int i = 0; i < length; i++)
        {
            if (Noise.Below(1_000_000) < BitErrorsPpm * 8)
            {
                read[i] ^= (byte)(1 << Noise.Below(8));
            }
        }
    }
}
