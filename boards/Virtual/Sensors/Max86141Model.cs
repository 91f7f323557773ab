using System;
using NanoMonitor.Dsp;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Virtual.Sensors;

/// <summary>
/// The MAX86141 at its registers, with one photodiode, an infrared LED1 and a red LED2. The LEDs lose efficiency at high
/// currents and the ranges do not match exactly, so a change of either makes a step unless the firmware joins it up.
/// </summary>
public sealed class Max86141Model : SpiChipModel
{
    /// <summary>Each LED's light against a typical one's. An open LED gives 0.</summary>
    public int InfraredPermille = 1000;
    public int RedPermille = 1000;

    /// <summary>What the converter reads in the dark.</summary>
    public int DarkCounts = 8;

    /// <summary>What an empty probe lets through, in pA for each mA.</summary>
    public const int EmptyProbeLevel = 8_000_000;

    private const int Status1 = 0x00;
    private const int OverflowCounter = 0x06;
    private const int FifoCount = 0x07;
    private const int FifoData = 0x08;
    private const int FifoConfiguration = 0x0A;
    private const int SystemControl = 0x0D;
    private const int PpgConfiguration1 = 0x11;
    private const int PpgConfiguration2 = 0x12;
    private const int LedSequence = 0x20;
    private const int Led1Current = 0x23;
    private const int LedRange = 0x2A;
    private const int PartId = 0xFF;

    private const int PowerReady = 0x01;
    private const int LedNotCompliant = 0x08;
    private const int AmbientOverflow = 0x20;
    private const int ShutDown = 0x02;
    private const int SingleChannel = 0x08;
    private const int Flush = 0x10;
    private const int DropOldest = 0x02;
    private const int Slots = 6;
    private const int EmptyTag = 30;
    private const int FullScale = (1 << 19) - 1;
    private const int ResetUs = 1_000;
    private const int PeakNoiseCounts = 6;

    // Room light is cancelled to a part in 3,000, which is 70 dB, up to a limit; beyond that it gets straight through.
    private const int AmbientLimitNa = 100_000;
    private const int AmbientRejection = 3_000;
    private const int LedDroopUa = 1_500_000;
    private const int RangeMismatchPermille = 6;

    private readonly IPatient _patient;
    private readonly byte[] _registers = new byte[0x40];
    private readonly WordFifo _fifo = new(128);
    private readonly int[] _lastCounts = new int[Slots];

    // Of PPG_SR codes 0 to 5.
    private readonly int[] _exposureMilliHz = [24_995, 50_027, 84_021, 99_902, 199_805, 399_610];
    private long _readyUs;
    private long _nextNs;

    public Max86141Model(VirtualClock clock, IPatient patient)
        : base(clock, PartId)
    {
        _patient = patient;
        PowerOnReset();
    }

    public override void PowerOnReset()
    {
        ResetRegisters();
        _registers[Status1] = PowerReady;
    }

    private protected override void Exchange(byte[] write, byte[] read, int length)
    {
        if (length < 3)
        {
            Require(false, "A frame is 24 clocks.");
            return;
        }

        Require(Clock.TimeUs >= _readyUs, "The chip needs 1 ms after a reset.");
        CatchUp();
        int address = write[0];
        if ((write[1] & 0x80) == 0)
        {
            Write(address, write[2]);
        }
        else if (address != FifoData)
        {
            read[2] = (byte)Read(address);
        }
        else
        {
            Require((length - 2) % 3 == 0, "The FIFO is read in whole items.");
            for (int at = 2; at + 3 <= length; at += 3)
            {
                PutWord(read, at, PopItem());
            }
        }
    }

    private void ResetRegisters()
    {
        Array.Clear(_registers, 0, _registers.Length);
        _registers[0x09] = 0x3F;
        _registers[PpgConfiguration1] = 0x03;
        _registers[PpgConfiguration2] = 0x88;
        _registers[0x13] = 0x40;
        _fifo.Clear();
    }

    private int Read(int address)
    {
        int value = address == PartId ? 0x25 : address == FifoCount ? _fifo.Count : address < _registers.Length ? _registers[address] : 0;
        if (address == Status1)
        {
            _registers[Status1] = 0;
        }

        return value;
    }

    private void Write(int address, int value)
    {
        bool isWritable = address < _registers.Length
            && address is not (Status1 or 0x01 or 0x04 or OverflowCounter or FifoCount or FifoData);
        Require(isWritable, "That register cannot be written.");
        if (address == SystemControl && (value & 1) != 0)
        {
            ResetRegisters();
            _readyUs = Clock.TimeUs + ResetUs;
        }
        else if (address == FifoConfiguration && (value & Flush) != 0)
        {
            _registers[address] = (byte)(value & ~Flush);
            _registers[OverflowCounter] = 0;
            _fifo.Clear();
        }
        else if (isWritable)
        {
            _registers[address] = (byte)value;
        }
    }

    private int PopItem()
    {
        if (_fifo.Count == 0)
        {
            OverReads++;
            return EmptyTag << 19;
        }

        _registers[OverflowCounter] = 0;
        return _fifo.Pop();
    }

    private void CatchUp()
    {
        long nowNs = Clock.TimeUs * 1000;
        int rate = _registers[PpgConfiguration2] >> 3;
        bool isSampling = (_registers[SystemControl] & ShutDown) == 0 && _registers[LedSequence] != 0 && Fault != ChipFault.NoClock;
        Require(!isSampling || rate < _exposureMilliHz.Length, "Only the rates of codes 0 to 5 are modelled.");
        Require(!isSampling || (_registers[SystemControl] & SingleChannel) != 0, "Only one photodiode is wired.");
        long exposureNs = OnMasterClockNs(1_000_000_000_000 / _exposureMilliHz[IntMath.Min(rate, _exposureMilliHz.Length - 1)]);
        long intervalNs = exposureNs << (_registers[PpgConfiguration2] & 7);
        if (!isSampling)
        {
            _nextNs = nowNs + intervalNs;
            return;
        }

        _nextNs = FirstSampleToMakeNs(_nextNs, intervalNs, isSampling: true);
        for (; _nextNs <= nowNs; _nextNs += intervalNs)
        {
            // The mean of the exposures is taken as the light at their middle.
            Expose((_nextNs - ((intervalNs - exposureNs) >> 1)) / 1000);
        }
    }

    private void Expose(long timeUs)
    {
        int ambientNa = IntMath.Max(0, _patient.Sample(PatientChannel.AmbientLight, timeUs));
        long leakPa = ambientNa * 1000L / AmbientRejection;
        if (ambientNa > AmbientLimitNa)
        {
            _registers[Status1] |= AmbientOverflow;
            leakPa += (ambientNa - AmbientLimitNa) * 1000L;
        }

        int range = (_registers[PpgConfiguration1] >> 2) & 3;
        for (int slot = 0; slot < Slots; slot++)
        {
            int led = (_registers[LedSequence + (slot >> 1)] >> (4 * (slot & 1))) & 0xF;
            if (led == 0)
            {
                return;
            }

            // 7.8125 pA a count in the narrowest range.
            long counts = (((leakPa + LedPa(led, timeUs)) * 128 * (1000 + (RangeMismatchPermille * (range - 2)))) >> range) / 1_000_000;
            if (Fault != ChipFault.Frozen)
            {
                _lastCounts[slot] = counts > FullScale ? FullScale
                    : IntMath.Clamp((int)counts + DarkCounts + Noise.Within(PeakNoiseCounts), 0, FullScale);
            }

            Push(((slot + 1) << 19) | _lastCounts[slot]);
        }
    }

    private long LedPa(int led, long timeUs)
    {
        if (led > 2)
        {
            return 0;
        }

        int permille = led == 1 ? InfraredPermille : RedPermille;
        int code = _registers[Led1Current + led - 1];
        long currentUa = code * (((_registers[LedRange] >> (2 * (led - 1))) & 3) + 1) * 31_000L / 255;
        if (permille == 0 && currentUa != 0)
        {
            _registers[Status1] |= LedNotCompliant;
        }

        int level = _patient.Sample(led == 1 ? PatientChannel.Infrared : PatientChannel.Red, timeUs);
        long effectiveUa = currentUa - (currentUa * currentUa / LedDroopUa);
        return (level == Patient.Detached ? EmptyProbeLevel : IntMath.Max(level, 0)) * effectiveUa * permille / 1_000_000;
    }

    private void Push(int item)
    {
        if (_fifo.IsFull)
        {
            FifoOverflows += _registers[OverflowCounter] == 0 ? 1 : 0;
            _registers[OverflowCounter] = (byte)IntMath.Min(_registers[OverflowCounter] + 1, 0x7F);
            if ((_registers[FifoConfiguration] & DropOldest) == 0)
            {
                return;
            }

            _fifo.Pop();
        }

        _fifo.Push(item);
    }
}
