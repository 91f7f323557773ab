using System;
using NanoMonitor.Dsp;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Virtual.Sensors;

/// <summary>
/// The MAX30003 at its registers, and the ECG half of the MAX30001. Only 200 samples a second is modelled, and starting
/// at another rate counts as a violation. Addresses and bits are spelt out here apart from the driver's, so that each checks the other.
/// </summary>
public class Max30003Model : SpiChipModel
{
    public int GainPermille = 1000;

    /// <summary>Peak size of the channel's own noise.</summary>
    public int NoiseUv = 2;

    /// <summary>Added at the electrodes. Beyond 50 mV it saturates the channel, as after a defibrillator's shock.</summary>
    public int OffsetUv;

    private protected const int General = 0x10;
    private protected const int Calibration = 0x12;
    private protected const int NoPaceGroup = 7;
    private protected readonly int[] Registers = new int[0x20];
    private protected readonly IPatient Subject;

    private const int Status = 0x01;
    private const int ManageInterrupts = 0x04;
    private const int ManageDynamic = 0x05;
    private const int SoftwareReset = 0x08;
    private const int Synchronise = 0x09;
    private const int FifoReset = 0x0A;
    private const int Info = 0x0F;
    private const int EcgMux = 0x14;
    private const int Ecg = 0x15;
    private const int EcgBurst = 0x20;
    private const int EcgSingle = 0x21;

    // STATUS.
    private const int FifoInterrupt = 1 << 23;
    private const int FifoOverflowed = 1 << 22;
    private const int InFastRecovery = 1 << 21;
    private const int LeadOffFlags = (1 << 20) | (1 << 3);
    private const int PllUnlocked = 1 << 8;

    // CNFG_GEN, then CNFG_ECG.
    private const int EcgEnabled = 1 << 19;
    private const int HighPassBit = 0x4000;
    private const int LowPassBits = 0x3000;

    private const int EcgTagShift = 3;
    private const int TagRecovering = 1;
    private const int TagLast = 2;
    private const int TagEmpty = 6;
    private const int TagOverflow = 7;

    private const int FullScale = (1 << 17) - 1;
    private const int CodesPerUvQ16 = 171_799;
    private const int IntervalNs = 5_000_000;
    private const int PllLockUs = 2_000;

    // The rest of the chip's 69 ms is a plain delay.
    private const int PlainDelayUs = 69_000 - EcgFilterModel.DelayUs;

    private const int SamplesBeforeRecovery = 25;
    private const int RecoverySamples = 100;

    private readonly EcgInputModel _input;
    private readonly int _identity;
    private readonly WordFifo _fifo = new(32);
    private readonly EcgFilterModel _filter = new();
    private bool _isFirstCommand;
    private bool _isFirstSample;
    private long _lockedUs;
    private long _nextNs;
    private int _latched;
    private int _code;
    private int _saturatedSamples;
    private int _recoverySamples;

    public Max30003Model(VirtualClock clock, IPatient patient, PatientChannel channel)
        : this(clock, patient, channel, 0x513000) => ResetRegisters();

    private protected Max30003Model(VirtualClock clock, IPatient patient, PatientChannel channel, int identity)
        : base(clock, identity)
    {
        Subject = patient;
        _input = new EcgInputModel(patient, channel);
        _identity = identity;
    }

    private protected bool IsLeadOff => _input.IsLeadOff;

    public sealed override void PowerOnReset() => ResetRegisters();

    private protected sealed override void Exchange(byte[] write, byte[] read, int length)
    {
        if (length < 4)
        {
            Require(false, "A frame is 32 clocks.");
            return;
        }

        if (Fault == ChipFault.NoClock || Clock.TimeUs < _lockedUs)
        {
            _latched |= PllUnlocked;
            RestartSampling();
        }

        CatchUp();
        int address = write[0] >> 1;
        if ((write[0] & 1) == 0)
        {
            _isFirstCommand = false;
            Write(address, (write[1] << 16) | (write[2] << 8) | write[3]);
            return;
        }

        // Beyond the first word, only a burst address gives anything but zeros.
        int end = address >= EcgBurst && (address & 1) == 0 ? length : 4;
        for (int at = 1; at + 3 <= end; at += 3)
        {
            PutWord(read, at, address == EcgBurst ? PopWord(_fifo, EcgTagShift) : Read(address));
        }

        _isFirstCommand = false;
    }

    private protected virtual void ResetRegisters()
    {
        Array.Clear(Registers, 0, Registers.Length);
        Registers[ManageInterrupts] = 0x7B0004;
        Registers[ManageDynamic] = 0x3FFFFF;
        Registers[General] = 0x000004;
        Registers[Calibration] = 0x004800;
        Registers[EcgMux] = 0x300000;
        Registers[Ecg] = 0x805000;
        _isFirstCommand = true;
        _latched = 0;
        _input.Reset();
        ClearFifos();
        RestartSampling();
    }

    private protected virtual void ClearFifos() => _fifo.Clear();

    private protected virtual void RestartSampling()
    {
        _nextNs = (Clock.TimeUs * 1000) + OnMasterClockNs(IntervalNs);
        _isFirstSample = true;
        _saturatedSamples = 0;
        _recoverySamples = 0;
    }

    /// <summary>The bits of a register that can be written.</summary>
    private protected virtual int WritableBits(int address) => address switch
    {
        General => 0xF83FFF,
        0x02 or 0x03 or ManageInterrupts or ManageDynamic or Calibration or EcgMux or Ecg or 0x1D or 0x1E => 0xFFFFFF,
        _ => 0,
    };

    private protected virtual int Read(int address) => address switch
    {
        Status => ReadStatus(),
        Info => _isFirstCommand ? 0 : _identity,
        EcgSingle => PopWord(_fifo, EcgTagShift),
        _ => address < Registers.Length ? Registers[address] : 0,
    };

    private protected virtual int PaceGroupAt(long sampleUs) => NoPaceGroup;

    private protected virtual void CatchUp()
    {
        long nowNs = Clock.TimeUs * 1000;
        if (_nextNs > nowNs)
        {
            return;
        }

        long intervalNs = OnMasterClockNs(IntervalNs);
        _nextNs = FirstSampleToMakeNs(_nextNs, intervalNs, isSampling: (Registers[General] & EcgEnabled) != 0);
        for (; _nextNs <= nowNs; _nextNs += intervalNs)
        {
            long sampleUs = _nextNs / 1000;
            int tag = Convert(sampleUs - PlainDelayUs);
            Push(_fifo, ((_code & 0x3FFFF) << 6) | (tag << EcgTagShift) | PaceGroupAt(sampleUs));
        }
    }

    private protected void Push(WordFifo fifo, int word)
    {
        if (!fifo.IsFull)
        {
            fifo.Push(word);
        }
        else if (!fifo.HasOverflowed)
        {
            fifo.HasOverflowed = true;
            FifoOverflows++;
        }
    }

    private protected int PopWord(WordFifo fifo, int tagShift)
    {
        int untagged = (1 << tagShift) - 1;
        if (fifo.HasOverflowed)
        {
            return (TagOverflow << tagShift) | untagged;
        }

        if (fifo.Count == 0)
        {
            OverReads++;
            return (TagEmpty << tagShift) | untagged;
        }

        return fifo.Pop() | (fifo.Count == 0 ? TagLast << tagShift : 0);
    }

    private void Write(int address, int value)
    {
        if (address is SoftwareReset or Synchronise or FifoReset)
        {
            Require(value == 0, "A command acts only with zero data.");
            if (value == 0)
            {
                Command(address);
            }

            return;
        }

        int writable = WritableBits(address);
        Require(writable != 0, "That register cannot be written.");
        if (address == General)
        {
            // The bias sticks only with its channel on, and a change of master frequency unlocks the PLL.
            value &= (value & EcgEnabled) == 0 && ((value >> 4) & 3) == 1 ? ~0x30 : ~0;
            _lockedUs = ((value ^ Registers[General]) & 0x3C0000) != 0 ? Clock.TimeUs + PllLockUs : _lockedUs;
            _latched |= _lockedUs > Clock.TimeUs ? PllUnlocked : 0;
        }

        if (writable != 0)
        {
            Registers[address] = value & writable;
        }
    }

    private void Command(int address)
    {
        if (address == SoftwareReset)
        {
            ResetRegisters();
            return;
        }

        ClearFifos();
        if (address == Synchronise)
        {
            bool isAt200 = ((Registers[General] >> 20) & 3) == 2 && Registers[Ecg] >> 22 == 2;
            Require(isAt200 || (Registers[General] & EcgEnabled) == 0, "Only 200 samples a second is modelled.");
            Require(Clock.TimeUs >= _lockedUs, "The PLL must lock before SYNCH.");
            RestartSampling();
        }
    }

    private int ReadStatus()
    {
        int status = _latched
            | (_fifo.Count > Registers[ManageInterrupts] >> 19 ? FifoInterrupt : 0)
            | (_fifo.HasOverflowed ? FifoOverflowed : 0)
            | (_recoverySamples > 0 ? InFastRecovery : 0);
        _latched = IsLeadOff ? _latched & LeadOffFlags : 0;
        return status;
    }

    // Leaves the sample in _code, and returns its tag.
    private int Convert(long timeUs)
    {
        bool hasLeadOffCurrent = ((Registers[General] >> 12) & 3) == 1;
        int inputUv = _input.NextUv(timeUs, Registers[EcgMux], Registers[Calibration], hasLeadOffCurrent, OffsetUv);
        _latched |= _input.IsAtRail ? LeadOffFlags : 0;

        int configuration = Registers[Ecg];
        long unclipped = (((long)inputUv * GainPermille * CodesPerUvQ16 / 1000) << ((configuration >> 16) & 3)) >> 16;
        int input = unclipped > FullScale ? FullScale : unclipped < -FullScale ? -FullScale : (int)unclipped;
        bool isSaturated = IntMath.Abs(input) > 2048 * ((Registers[ManageDynamic] >> 16) & 0x3F);
        _saturatedSamples = isSaturated && _recoverySamples == 0 && Registers[ManageDynamic] >> 22 == 2 ? _saturatedSamples + 1 : 0;
        _recoverySamples = _saturatedSamples > SamplesBeforeRecovery ? RecoverySamples : IntMath.Max(0, _recoverySamples - 1);
        if (_isFirstSample || _recoverySamples > 0)
        {
            _isFirstSample = false;
            _filter.Settle(input);
        }

        int output = _filter.Next(input, (configuration & LowPassBits) != 0, (configuration & HighPassBit) != 0);
        if (Fault != ChipFault.Frozen)
        {
            int noise = isSaturated ? 0 : Noise.Within((int)(((long)NoiseUv * CodesPerUvQ16) >> 16));
            _code = IntMath.Clamp(output + noise, -FullScale, FullScale);
        }

        return _recoverySamples > 0 ? TagRecovering : 0;
    }
}
