using NanoMonitor.Drivers.Hal;
using NanoMonitor.Drivers.Max30003;

namespace NanoMonitor.Drivers.Max30001;

/// <summary>The MAX30001: a MAX30003 with a pacemaker-pulse detector and an impedance channel.</summary>
public sealed class Max30001Driver : Max30003Driver
{
    public const int ImpedanceIntervalUs = 40_000;
    public const int ImpedanceFifoDepth = 8;

    /// <summary>An assumption: two and a half samples of decimation filter.</summary>
    public const int ImpedanceDelayUs = 100_000;

    public readonly TaggedFifo ImpedanceFifo;
    public readonly int[] ImpedanceMilliOhms;

    // CNFG_GEN: the impedance and pace channels on.
    private const int GeneralAllOn = GeneralEcgOn | 0x060000;

    // CNFG_BIOZ: 25 sps with no digital filter, 40 kHz. 32 µA at gain 20 spans 1.56 kΩ; 8 µA at gain 10, eight times that.
    private const int ChestRange = 0xA10230;
    private const int SelfTestRange = 0xA00210;
    private const int SelfTestScale = 8;

    // CNFG_BMUX: the electrodes, or the built-in load switched once a second.
    private const int ImpedanceConnected = 0x000040;
    private const int ImpedanceOnTestLoad = 0x300801;

    // CNFG_PACE: the highest gain, with both thresholds at a third of their range.
    private const int PaceThresholds = 0x000055;

    private const int PaceGroups = 6;
    private const int NoPaceEdge = 0x3FF;

    // 1 V / (2^19 × 32 µA × 20) is 2.980 mΩ a count.
    private const int MilliOhmsPerCountQ14 = 48_828;

    // From one sample to the next. A whole breath is about 1 Ω, and the self-test's step 3 Ω.
    private const int JumpMilliOhms = 4_000;

    private int _scaleQ14 = MilliOhmsPerCountQ14;
    private int _lastMilliOhms;
    private bool _mayJump;

    public Max30001Driver(ISpiDevice spi, IClock clock)
        : base(spi, clock, NoPaceGroup, [
            Max3000xRegister.General, GeneralAllOn,
            Max3000xRegister.ManageDynamicModes, AutomaticRecovery,
            Max3000xRegister.EcgMux, InputsConnected,
            Max3000xRegister.Ecg, MonitoringBand,
            Max3000xRegister.ImpedanceMux, ImpedanceConnected,
            Max3000xRegister.Impedance, ChestRange,
            Max3000xRegister.Pace, PaceThresholds,
        ])
    {
        ImpedanceFifo = new TaggedFifo(spi, clock, Max3000xRegister.ImpedanceFifoBurst, ImpedanceFifoDepth, ImpedanceIntervalUs, 0);
        ImpedanceMilliOhms = new int[ImpedanceFifo.Bytes.Length / TaggedFifo.WordBytes];
    }

    /// <summary>
    /// Measures the built-in load until the chip is next configured: 5 kΩ, dropping by 2.96 Ω for half of each 1.024 s.
    /// It needs the ECG's calibration source, so that is switched off.
    /// </summary>
    public void StartImpedanceSelfTest()
    {
        WriteRegister(Max3000xRegister.Calibration, CalibrationOff);
        WriteRegister(Max3000xRegister.Impedance, SelfTestRange);
        WriteRegister(Max3000xRegister.ImpedanceMux, ImpedanceOnTestLoad);
        Synchronise();
        _scaleQ14 = MilliOhmsPerCountQ14 * SelfTestScale;
    }

    /// <summary>Drains the FIFO, which holds 320 ms, into <see cref="ImpedanceMilliOhms"/> and returns the number of samples.</summary>
    public int ReadImpedance() => ReadImpedance(ImpedanceFifo.NowUs());

    /// <summary>The same, for a caller that has just read the clock.</summary>
    public int ReadImpedance(long nowUs)
    {
        int count = ImpedanceFifo.Fetch(nowUs);
        byte[] bytes = ImpedanceFifo.Bytes;
        int[] samples = ImpedanceMilliOhms;
        long scaleQ14 = _scaleQ14;
        int last = _lastMilliOhms;
        bool mayJump = _mayJump;
        for (int at = 1, end = count * TaggedFifo.WordBytes; at < end; at += TaggedFifo.WordBytes)
        {
            int word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8);
            int milliOhms = (int)(((word >> 12) * scaleQ14) >> 14);

            // A flipped bit would pass for a breath, so the first sample of a jump is replaced by the one before it.
            bool jumps = milliOhms - last is > JumpMilliOhms or < -JumpMilliOhms;
            samples[at / TaggedFifo.WordBytes] = last = jumps && !mayJump ? last : milliOhms;
            mayJump = jumps;
            if ((word & ((0xF & ~TaggedFifo.TagLast) << 8)) != 0)
            {
                ImpedanceFifo.Note((word >> 8) & 0xF);
            }
        }

        _lastMilliOhms = last;
        _mayJump = mayJump;
        return count;
    }

    private protected override void OnConfigured() => _scaleQ14 = MilliOhmsPerCountQ14;

    private protected override void OnFifosEmptied()
    {
        base.OnFifosEmptied();
        ImpedanceFifo.OnEmptied();
        _mayJump = true;
    }

    // Reading the group frees it, and shows that the tag was no bus error: a real one has a first edge.
    private protected override void OnPaceTag(int sample, int group)
    {
        int edges = group < PaceGroups ? ReadRegister(Max3000xRegister.PaceGroup0A + (4 * group)) : 0;
        if (edges == 0 || edges >> 14 == NoPaceEdge)
        {
            EcgFifo.NoteBitError();
        }
        else
        {
            PacedSamples |= 1L << sample;
        }
    }
}
