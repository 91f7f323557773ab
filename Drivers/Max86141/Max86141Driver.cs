using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Drivers.Max86141;

/// <summary>
/// The MAX86141 or MAX86140 with one photodiode, an infrared LED1 and a red LED2. Each pair of samples is the mean of
/// two exposures, with the room's light already cancelled. The chip's own clock may be 2 % off.
/// </summary>
public sealed class Max86141Driver(ISpiDevice spi, IClock clock) : ISensorChip
{
    public const int IntervalUs = 20_020;

    /// <summary>From the middle of a pair's two exposures to its arrival in the FIFO.</summary>
    public const int DelayUs = 5_000;
    public const int FullScale = (1 << 19) - 1;
    public const int MaxLedCode = 255;
    public const int LedMicroampsPerCode = 486;

    /// <summary>Range 0 spans 4.096 µA of photocurrent, and each further range twice as much.</summary>
    public const int WidestRange = 3;
    public const int NarrowestRangeNa = 4096;

    /// <summary>The most pairs that one call takes. The FIFO holds 64, which is 1.28 s.</summary>
    public const int MaxBatch = 20;

    // Flags of ReadStatus.
    public const int StatusAmbientOverflow = 0x20;
    public const int StatusLedNotCompliant = 0x08;

    /// <summary>The latest batch, in counts times its scale, plus one so that it can be divided by.</summary>
    public readonly int[] Infrared = new int[MaxBatch];
    public readonly int[] Red = new int[MaxBatch];

    public int NewestInfraredCounts;
    public int NewestRedCounts;
    public FifoProblem Problem;

    /// <summary>The pairs that the latest batch left in the FIFO.</summary>
    public int Backlog;

    /// <summary>When the batch and its backlog were counted.</summary>
    public long CountedUs;

    private const int FifoItems = 128;
    private const int ItemBytes = 3;
    private const int PairBytes = 2 * ItemBytes;
    private const int FewestFlatPairs = 6;
    private const int HeaderBytes = 2;
    private const byte ReadCommand = 0xFF;
    private const int Max86140Id = 0x24;
    private const int Max86141Id = 0x25;
    private const int InfraredTag = 1;
    private const int RedTag = 2;
    private const int ValueBits = 19;

    // System control: one channel, and then shut down or sampling in low-power mode.
    private const int ResetBit = 0x01;
    private const int ShutDown = 0x0A;
    private const int Sampling = 0x0C;
    private const int FlushAndDropOldest = 0x12;
    private const int LongestExposure = 0x03;

    // Where the settings that change are in the configuration.
    private const int RangeAt = 1;
    private const int InfraredAt = 3;
    private const int RedAt = 5;
    private const int ControlAt = 17;

    private readonly byte[] _configuration =
    [
        Max86141Register.PpgConfiguration1, (WidestRange << 2) | LongestExposure,
        Max86141Register.Led1Current, 0,
        Max86141Register.Led2Current, 0,
        Max86141Register.PpgConfiguration2, 0x19, // 99.9 exposures a second, averaged in twos
        Max86141Register.PpgConfiguration3, 0xC0, // 12 µs for the LED to settle
        Max86141Register.PhotodiodeBias, 0x01, // up to 65 pF
        Max86141Register.LedRange1, 0x0F, // 124 mA for both
        Max86141Register.LedSequence1, 0x21, // LED1, then LED2
        Max86141Register.SystemControl, ShutDown,
    ];

    private readonly byte[] _write = new byte[HeaderBytes + (MaxBatch * PairBytes)];
    private readonly byte[] _read = new byte[HeaderBytes + (MaxBatch * PairBytes)];
    private int _checkAt;

    public int ReadRegister(int address)
    {
        Exchange(address, ReadCommand, HeaderBytes + 1);
        return _read[HeaderBytes];
    }

    public void WriteRegister(int address, int value)
    {
        _write[HeaderBytes] = (byte)value;
        Exchange(address, 0, HeaderBytes + 1);
    }

    public int ReadIdentity() => ReadRegister(Max86141Register.PartId);

    public bool IsPresent() => ReadIdentity() is Max86140Id or Max86141Id;

    /// <summary>The flags raised since the last call.</summary>
    public int ReadStatus() => ReadRegister(Max86141Register.Status1);

    public void Reset() => WriteRegister(Max86141Register.SystemControl, ResetBit);

    /// <summary>Leaves the light as it was last set; at first the LEDs are off.</summary>
    public bool Configure()
    {
        if (!IsPresent())
        {
            return false;
        }

        Set(ControlAt, ShutDown);
        ReadStatus();
        ReadRegister(Max86141Register.Status2);
        for (int at = RangeAt; at < ControlAt; at += 2)
        {
            Set(at, _configuration[at]);
        }

        return true;
    }

    public bool Start()
    {
        bool ready = true;
        for (int i = 0; ready && i < _configuration.Length; i += 2)
        {
            ready = CheckNextRegister();
        }

        if (ready)
        {
            Flush();
            Set(ControlAt, Sampling);
        }

        return ready;
    }

    public bool CheckNextRegister()
    {
        _checkAt = (_checkAt + 2) % _configuration.Length;
        return ReadRegister(_configuration[_checkAt]) == _configuration[_checkAt + 1];
    }

    /// <summary>Sets the LED currents and the range. The next two pairs may have been exposed partly before.</summary>
    public void SetLight(int infraredCode, int redCode, int range)
    {
        Set(RangeAt, (range << 2) | LongestExposure);
        Set(InfraredAt, infraredCode);
        Set(RedAt, redCode);
    }

    public void Flush() => WriteRegister(Max86141Register.FifoConfiguration2, FlushAndDropOldest);

    /// <summary>
    /// Reads a batch into <see cref="Infrared"/> and <see cref="Red"/> and returns its length. A problem empties the FIFO.
    /// </summary>
    public int ReadPairs(int infraredScaleQ16 = 1 << 16, int redScaleQ16 = 1 << 16)
    {
        CountedUs = clock.NowUs();
        int items = ReadRegister(Max86141Register.FifoCount);
        if (items >= FifoItems)
        {
            return Abandon(items == FifoItems ? FifoProblem.Overflowed : FifoProblem.Corrupt);
        }

        int waiting = items >> 1;
        int pairs = waiting > MaxBatch ? MaxBatch : waiting;
        Backlog = waiting - pairs;
        Problem = FifoProblem.None;
        if (pairs == 0)
        {
            return 0;
        }

        Exchange(Max86141Register.FifoData, ReadCommand, HeaderBytes + (pairs * PairBytes));
        return Unpack(pairs, infraredScaleQ16, redScaleQ16) ? pairs : Abandon(FifoProblem.Corrupt);
    }

    /// <summary>True if every pair of the latest batch is the same, which a working converter's noise rules out.</summary>
    public bool IsFlat(int pairs)
    {
        const int FirstLowByte = HeaderBytes + ItemBytes - 1;
        byte[] bytes = _read;
        for (int at = FirstLowByte + ((pairs - 1) * PairBytes); at > FirstLowByte; at -= PairBytes)
        {
            if (bytes[at] != bytes[FirstLowByte] || bytes[at + ItemBytes] != bytes[FirstLowByte + ItemBytes])
            {
                return false;
            }
        }

        return pairs >= FewestFlatPairs;
    }

    // Taking the expected tag off leaves only the value, so any other tag shows in the top bits.
    private bool Unpack(int pairs, long infraredScaleQ16, long redScaleQ16)
    {
        byte[] bytes = _read;
        int[] infrared = Infrared;
        int[] red = Red;
        int seen = 0;
        int infraredCounts = 0;
        int redCounts = 0;
        for (int at = HeaderBytes, end = pairs * PairBytes; at < end; at += PairBytes)
        {
            infraredCounts = ((bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2]) ^ (InfraredTag << ValueBits);
            redCounts = ((bytes[at + 3] << 16) | (bytes[at + 4] << 8) | bytes[at + 5]) ^ (RedTag << ValueBits);
            seen |= infraredCounts | redCounts;
            infrared[at / PairBytes] = (int)((infraredCounts * infraredScaleQ16) >> 16) + 1;
            red[at / PairBytes] = (int)((redCounts * redScaleQ16) >> 16) + 1;
        }

        NewestInfraredCounts = infraredCounts;
        NewestRedCounts = redCounts;
        return seen <= FullScale;
    }

    private int Abandon(FifoProblem problem)
    {
        Flush();
        Problem = problem;
        Backlog = 0;
        return 0;
    }

    private void Set(int at, int value)
    {
        _configuration[at] = (byte)value;
        WriteRegister(_configuration[at - 1], value);
    }

    private void Exchange(int address, byte command, int length)
    {
        byte[] write = _write;
        write[0] = (byte)address;
        write[1] = command;
        spi.Transfer(write, _read, length);
    }
}
