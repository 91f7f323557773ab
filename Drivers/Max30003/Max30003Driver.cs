using System;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Drivers.Max30003;

/// <summary>
/// The MAX30003, and the ECG half of the MAX30001: 0.5 to 40 Hz with DC lead-off detection and automatic recovery
/// from overload. It samples 200 times a second because at the slower rates the "40 Hz" filter closes at 28 Hz.
/// </summary>
public class Max30003Driver : Max3000xChip
{
    public const int EcgIntervalUs = 5_000;
    public const int EcgDelayUs = 69_000;
    public const int EcgFifoDepth = 32;
    public const int EcgLimitUv = 32_767;

    public readonly TaggedFifo EcgFifo;

    /// <summary>The latest batch, in steps of 1.5 µV.</summary>
    public readonly int[] EcgUv;

    /// <summary>
    /// Bit n is set if a pacemaker fired just before sample n of the batch entered the FIFO: the pace channel does not
    /// pass through the ECG's filters. Only the MAX30001 has one.
    /// </summary>
    public long PacedSamples;

    /// <summary>
    /// 1 if the newest sample was kept back for the next batch, because only the one after it can show whether it is real.
    /// </summary>
    public int Backlog;

    /// <summary>
    /// Set this while the bus is known to flip bits. Spikes too small to be sure of are then cut off, and the tip of a
    /// tall QRS with them. It takes a second pass over each batch.
    /// </summary>
    public bool CutsSpikes;

    // CNFG_GEN: 200 sps, ECG on, 10 nA lead-off current, 100 MΩ bias.
    private protected const int GeneralEcgOn = 0x281217;

    // MNGR_DYN: automatic fast recovery at 98 % of full scale.
    private protected const int AutomaticRecovery = 0xBFFFFF;

    // CNFG_ECG: gain 20, 0.5 Hz high-pass, 40 Hz low-pass.
    private protected const int MonitoringBand = 0x805000;
    private protected const int InputsConnected = 0x000000;
    private protected const int CalibrationOff = 0x004800;
    private protected const int NoPaceGroup = 7;

    private const int HighPassBit = 0x004000;

    // CNFG_EMUX and CNFG_CAL, for the test inputs.
    private const int InputsOnCalibration = 0x390000;
    private const int InputsOnMidSupply = 0x350000;
    private const int CalibrationSquareWave = 0x704800;

    private const int StatusLeadOff = 1 << 20;
    private const int StatusWhichLeadOff = 0xF;
    private const int EcgTagShift = 3;
    private const int WordBytes = TaggedFifo.WordBytes;

    // At gain 20, 2^31 is 50 mV.
    private const int WordPerUv = 42_950;

    // Samples whose high byte is within this, which is 3.1 mV, are passed without a second look.
    private const int OrdinaryHighByte = 8;
    private const int OrdinaryUv = (OrdinaryHighByte << 24) / WordPerUv;

    // Where two words lie in a long. Of a tag, the bit that marks the FIFO's last word tells of no problem.
    private const long BothHighBytes = (1L << 8) | (1L << 32);
    private const long BothTagBytes = (1L << 24) | (1L << 48);
    private const long HighAndTagBytes = 0xFF * (BothHighBytes | BothTagBytes);
    private const int TellingTagBits = (7 & ~TaggedFifo.TagLast) << EcgTagShift;

    private const int SmallestSpikeUv = 150;

    // From one sample to the next. It is steeper than a QRS of 5 mV.
    private const int LeapUv = 1_400;

    // A large pacemaker pulse can clip this many samples. That is no overload: the QRS behind it must get through.
    private const int PacerClippedSamples = 4;

    private readonly int _paceBits;
    private int _previousUv;
    private int _leaps;
    private int _keptUv;
    private long _keptPace;

    public Max30003Driver(ISpiDevice spi, IClock clock)
        : this(spi, clock, paceBits: 0, [
            Max3000xRegister.General, GeneralEcgOn,
            Max3000xRegister.ManageDynamicModes, AutomaticRecovery,
            Max3000xRegister.EcgMux, InputsConnected,
            Max3000xRegister.Ecg, MonitoringBand,
        ])
    {
    }

    /// <param name="paceBits">The bits of an ECG word that name a pace group.</param>
    /// <param name="configuration">Pairs of address and value.</param>
    private protected Max30003Driver(ISpiDevice spi, IClock clock, int paceBits, int[] configuration)
        : base(spi, configuration)
    {
        _paceBits = paceBits;
        EcgFifo = new TaggedFifo(spi, clock, Max3000xRegister.EcgFifoBurst, EcgFifoDepth, EcgIntervalUs, EcgTagShift);
        EcgUv = new int[EcgFifo.Bytes.Length / WordBytes];
    }

    /// <summary>True if an electrode has been off at any time since the last call.</summary>
    public bool IsLeadOff()
    {
        // Asking for two flags keeps one flipped bit from passing as a lead off.
        int status = ReadRegister(Max3000xRegister.Status);
        return (status & StatusLeadOff) != 0 && (status & StatusWhichLeadOff) != 0;
    }

    /// <summary>Chooses what is measured, and starts afresh. The test inputs bypass the high-pass filter.</summary>
    public void SelectInput(EcgInput input)
    {
        bool pulse = input == EcgInput.CalibrationPulse;
        bool electrodes = input == EcgInput.Electrodes;
        WriteRegister(Max3000xRegister.Calibration, pulse ? CalibrationSquareWave : CalibrationOff);
        WriteRegister(Max3000xRegister.EcgMux, electrodes ? InputsConnected : pulse ? InputsOnCalibration : InputsOnMidSupply);
        WriteRegister(Max3000xRegister.Ecg, electrodes ? MonitoringBand : MonitoringBand & ~HighPassBit);
        Synchronise();
    }

    /// <summary>
    /// Drains the FIFO into <see cref="EcgUv"/> and returns the number of samples; <see cref="EcgFifo"/> says whether
    /// they can be trusted. The FIFO holds 160 ms.
    /// </summary>
    public int ReadEcg() => ReadEcg(EcgFifo.NowUs());

    /// <summary>The same, for a caller that has just read the clock.</summary>
    public int ReadEcg(long nowUs)
    {
        PacedSamples = 0;
        int count = EcgFifo.Fetch(nowUs);
        if (count == 0)
        {
            return 0;
        }

        if (Unpack(count) || CutsSpikes || Backlog != 0)
        {
            count = Inspect(count);
        }

        if (count > 0)
        {
            _previousUv = EcgUv[count - 1];
        }

        return count;
    }

    private protected override void OnFifosEmptied()
    {
        EcgFifo.OnEmptied();
        Backlog = 0;
        _previousUv = EcgLimitUv;
    }

    private protected virtual void OnPaceTag(int sample, int group)
    {
    }

    // The hottest loop. One native call fetches two words for less than their six bytes would cost. They arrive in bytes 1 to 6
    // of a long, high byte lowest. The second of the last pair may lie beyond the batch. Returns whether the batch needs a second look.
    private bool Unpack(int count)
    {
        byte[] bytes = EcgFifo.Bytes;
        int[] samples = EcgUv;
        long plainTags = _paceBits * BothTagBytes;
        long checkedBits = plainTags | ((TellingTagBits * BothTagBytes) | (0xF0 * BothHighBytes));
        bool needsInspecting = false;
        int i = 0;
        do
        {
            // Multiplying puts a word's high byte above its middle one, at the top of an int, where it brings its own sign.
            long pair = BitConverter.ToInt64(bytes, i * WordBytes);
            samples[i] = ((((int)pair & 0xFFFF00) * 0x10001) & ~0xFFFF) / WordPerUv;
            samples[i + 1] = ((((int)(pair >> 24) & 0xFFFF00) * 0x10001) & ~0xFFFF) / WordPerUv;
            if ((((pair & HighAndTagBytes) + (OrdinaryHighByte * BothHighBytes)) & checkedBits) != plainTags)
            {
                needsInspecting |= NoteWord(i) | (i + 1 < count && NoteWord(i + 1));
            }
        }
        while ((i += 2) < count);
        return needsInspecting;
    }

    // Takes note of a word's tags, and returns whether it gives cause for a second look.
    private bool NoteWord(int sample)
    {
        TaggedFifo fifo = EcgFifo;
        int tags = fifo.Bytes[(sample + 1) * WordBytes];
        int tag = (tags >> EcgTagShift) & 7;

        // A real recovery from overload lasts many samples, so the first tag to tell of one may be a flipped bit.
        if (fifo.Problem == FifoProblem.None && (tag & TaggedFifo.TagOutOfRange) != 0)
        {
            fifo.NoteBitError();
        }
        else
        {
            fifo.Note(tag);
        }

        if ((tags & _paceBits) != _paceBits && fifo.Problem != FifoProblem.Corrupt)
        {
            OnPaceTag(sample, tags & NoPaceGroup);
        }

        return fifo.Problem == FifoProblem.Repaired || ((fifo.Bytes[(sample * WordBytes) + 1] + OrdinaryHighByte) & 0xF0) != 0;
    }

    // Returns the batch's new length.
    private int Inspect(int count)
    {
        int[] samples = EcgUv;
        count = RestoreKeptSample(count);
        int clipped = 0;
        for (int i = 0; i < count; i++)
        {
            // The bus has no checksum, but the 40 Hz filter leaves even an impulse with a neighbour of half its height.
            int sizeUv = SizeUv(samples[i]);
            int lackingUv = sizeUv < OrdinaryUv ? 0 : (sizeUv >> 2) - SizeUv(i == 0 ? _previousUv : samples[i - 1]);
            if (lackingUv > 0 && i == count - 1)
            {
                Keep(--count);
            }
            else if (lackingUv > 0 && SizeUv(samples[i + 1]) < lackingUv)
            {
                samples[i] = Clip(samples[i + 1]);
                EcgFifo.NoteBitError();
            }
            else if (sizeUv > EcgLimitUv)
            {
                samples[i] = Clip(samples[i]);
                clipped++;
            }
        }

        if (clipped > PacerClippedSamples)
        {
            EcgFifo.Note(TaggedFifo.TagOutOfRange);
        }

        return CutsSpikes || EcgFifo.Problem == FifoProblem.Repaired ? CutSpikes(count) : count;
    }

    // Each sample needs the one after it, so the newest is kept back.
    private int CutSpikes(int count)
    {
        if (Backlog == 0)
        {
            Keep(--count);
        }

        int[] samples = EcgUv;
        for (int i = 0, before = _previousUv; i < count; before = samples[i++])
        {
            int after = samples[i + 1];
            int higherUv = before > after ? before : after;
            int lowerUv = before + after - higherUv;
            int uv = samples[i];

            // Two spikes side by side would each bear the other out, so a leap is put off for that long.
            _leaps = SizeUv(uv - before) > LeapUv && before != EcgLimitUv ? _leaps + 1 : 0;
            if (_leaps is 1 or 2)
            {
                samples[i] = before;
            }
            else if (uv > higherUv + SmallestSpikeUv || uv < lowerUv - SmallestSpikeUv)
            {
                samples[i] = Clip(uv > higherUv ? higherUv : lowerUv);
            }
        }

        return count;
    }

    private void Keep(int sample)
    {
        Backlog = 1;
        _keptUv = EcgUv[sample];
        _keptPace = (PacedSamples >> sample) & 1;
        PacedSamples ^= _keptPace << sample;
    }

    private int RestoreKeptSample(int count)
    {
        if (Backlog == 0)
        {
            return count;
        }

        for (int i = count; i > 0; i--)
        {
            EcgUv[i] = EcgUv[i - 1];
        }

        Backlog = 0;
        EcgUv[0] = _keptUv;
        PacedSamples = (PacedSamples << 1) | _keptPace;
        return count + 1;
    }

    private static int Clip(int uv) => uv > EcgLimitUv ? EcgLimitUv : uv < -EcgLimitUv ? -EcgLimitUv : uv;

    private static int SizeUv(int uv) => uv < 0 ? -uv : uv;
}
