using NanoMonitor.Dsp;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Virtual.Sensors;

/// <summary>The MAX30001: the ECG channel, with the impedance channel at 25 samples a second and the pace detector.</summary>
public sealed class Max30001Model : Max30003Model
{
    public int ImpedanceGainPermille = 1000;

    private const int ImpedanceMux = 0x17;
    private const int Impedance = 0x18;
    private const int Pace = 0x1A;
    private const int ImpedanceBurst = 0x22;
    private const int ImpedanceSingle = 0x23;
    private const int PaceGroup0 = 0x30;
    private const int PaceGroups = 6;
    private const int NoEdges = 0xFFFFFF;

    private const int ImpedanceEnabled = 1 << 18;
    private const int PaceEnabled = 1 << 17;
    private const int SelfTestEnabled = 1 << 11;
    private const int FullScale = (1 << 19) - 1;
    private const int IntervalNs = 40_000_000;
    private const int DelayUs = 100_000;
    private const int NoiseCounts = 3;
    private const int SelfTestMilliOhms = 5_000_000;
    private const int SelfTestSwingMilliOhms = 2_960;

    private readonly WordFifo _fifo = new(8);
    private readonly int[] _paceEdges = new int[PaceGroups];
    private long _nextNs;
    private int _code;
    private int _paceGroup;

    // The patient has been asked for pace pulses up to the first time, and the next one is at the second, or -1.
    private long _paceKnownUs;
    private long _nextPaceUs = -1;

    public Max30001Model(VirtualClock clock, IPatient patient)
        : base(clock, patient, PatientChannel.Ecg1, 0x511000) => ResetRegisters();

    private protected override void ResetRegisters()
    {
        base.ResetRegisters();
        Registers[ImpedanceMux] = 0x300040;
        Registers[Impedance] = 0x201800;
        Registers[Pace] = 0x000055;
    }

    private protected override void ClearFifos()
    {
        base.ClearFifos();
        _fifo.Clear();
        for (int i = 0; i < PaceGroups; i++)
        {
            _paceEdges[i] = NoEdges;
        }
    }

    private protected override void RestartSampling()
    {
        base.RestartSampling();
        _nextNs = (Clock.TimeUs * 1000) + OnMasterClockNs(IntervalNs);
        _paceKnownUs = Clock.TimeUs;
        _nextPaceUs = -1;
    }

    private protected override int WritableBits(int address) =>
        address is General or ImpedanceMux or Impedance or Pace ? 0xFFFFFF : base.WritableBits(address);

    private protected override int Read(int address)
    {
        if (address is ImpedanceBurst or ImpedanceSingle)
        {
            return PopWord(_fifo, 0);
        }

        int group = (address - PaceGroup0) >> 2;
        if (group is < 0 or >= PaceGroups)
        {
            return base.Read(address);
        }

        int edges = (address & 3) < 2 ? _paceEdges[group] : NoEdges;
        _paceEdges[group] = NoEdges;
        return edges;
    }

    private protected override int PaceGroupAt(long sampleUs)
    {
        if (_nextPaceUs < 0 && sampleUs > _paceKnownUs)
        {
            long afterUs = _paceKnownUs > sampleUs - CatchUpUs ? _paceKnownUs : sampleUs - CatchUpUs;
            _nextPaceUs = Subject.PacePulseUs(afterUs, Clock.TimeUs);
            _paceKnownUs = _nextPaceUs < 0 ? Clock.TimeUs : _nextPaceUs;
        }

        if (_nextPaceUs < 0 || _nextPaceUs > sampleUs)
        {
            return NoPaceGroup;
        }

        // A rising edge and, 0.5 ms later, a falling and last one, in 64ths of a millisecond.
        int edge = IntMath.Max(0, 320 - ((int)(sampleUs - _nextPaceUs) * 64 / 1000));
        _nextPaceUs = -1;
        if ((Registers[General] & PaceEnabled) == 0 || IsLeadOff)
        {
            return NoPaceGroup;
        }

        _paceGroup = (_paceGroup + 1) % PaceGroups;
        _paceEdges[_paceGroup] = (edge << 14) | (1 << 13) | ((edge + 32) << 2) | 1;
        return _paceGroup;
    }

    private protected override void CatchUp()
    {
        base.CatchUp();
        long nowNs = Clock.TimeUs * 1000;
        if (_nextNs > nowNs)
        {
            return;
        }

        long intervalNs = OnMasterClockNs(IntervalNs);
        _nextNs = FirstSampleToMakeNs(_nextNs, intervalNs, isSampling: (Registers[General] & ImpedanceEnabled) != 0);
        for (; _nextNs <= nowNs; _nextNs += intervalNs)
        {
            long timeUs = (_nextNs / 1000) - DelayUs;
            _code = Fault == ChipFault.Frozen ? _code : Convert(MilliOhms(timeUs < 0 ? 0 : timeUs));
            Push(_fifo, ((_code & 0xFFFFF) << 4) | (_code == FullScale ? 1 : 0));
        }
    }

    private int MilliOhms(long timeUs)
    {
        int mux = Registers[ImpedanceMux];
        if ((mux & SelfTestEnabled) == 0)
        {
            return (mux & 0x300000) == 0 ? Subject.Sample(PatientChannel.Impedance, timeUs) : Patient.Detached;
        }

        bool isCalibrating = (Registers[Calibration] & EcgInputModel.CalibrationOn) != 0;
        Require(!isCalibrating, "The impedance self-test needs the calibration source off.");
        long periodUs = (EcgInputModel.SelfTestPeriodUs / 4) << (2 * (mux & 3));
        return SelfTestMilliOhms - (timeUs % periodUs < periodUs / 2 ? 0 : SelfTestSwingMilliOhms);
    }

    private int Convert(int milliOhms)
    {
        if (milliOhms == Patient.Detached)
        {
            return FullScale;
        }

        int configuration = Registers[Impedance];
        int drive = (configuration >> 4) & 7;
        int driveUa = drive < 2 ? 8 * drive : 16 * (drive - 1);
        int gain = 10 << ((configuration >> 16) & 3);
        long code = (((long)milliOhms * ImpedanceGainPermille / 1000 * driveUa * gain) << 19) / 1_000_000_000;
        return code >= FullScale - NoiseCounts ? FullScale : IntMath.Max((int)code, 0) + Noise.Within(NoiseCounts);
    }
}
