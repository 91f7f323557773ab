using NanoMonitor.Drivers.Hal;
using NanoMonitor.Drivers.Max30003;

namespace NanoMonitor.Firmware.Tests.Drivers;

/// <summary>The bus to a MAX3000x, which flips a bit on request.</summary>
internal sealed class NoisyLine(ISpiDevice chip) : ISpiDevice
{
    private int _word;
    private int _bit;
    private int _words;

    /// <summary>Spoils some words in a row of the next burst; -1 is its last.</summary>
    public void FlipIn(int word, int bit, int words = 1)
    {
        _word = word;
        _bit = bit;
        _words = words;
    }

    public void Transfer(byte[] write, byte[] read, int length)
    {
        chip.Transfer(write, read, length);
        for (int at = (_word < 0 ? length : 1) + (_word * TaggedFifo.WordBytes); _words > 0; _words--)
        {
            read[at++] ^= (byte)(_bit >> 16);
            read[at++] ^= (byte)(_bit >> 8);
            read[at++] ^= (byte)_bit;
        }
    }

    public void Write(byte[] data, int offset, int length) => chip.Write(data, offset, length);
}
