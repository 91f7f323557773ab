using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Virtual.Sensors;

/// <summary>What lies before a MAX3000x's amplifier: the input switches, the calibration source and the lead-off comparators.</summary>
internal sealed class EcgInputModel(IPatient patient, PatientChannel channel)
{
    /// <summary>Of the built-in square waves, at their usual setting.</summary>
    public const int SelfTestPeriodUs = 1_024_000;

    /// <summary>CNFG_CAL's bit for the calibration source.</summary>
    public const int CalibrationOn = 0x400000;

    /// <summary>At the latest sample, the lead-off current had charged an open input to the rail.</summary>
    public bool IsAtRail;

    // CNFG_EMUX.
    private const int Inverted = 0x800000;
    private const int InputsOpen = 0x300000;
    private const int CalibrationSelected = 0x0F0000;

    // CNFG_CAL.
    private const int Bipolar = 0x200000;
    private const int HalfMillivolt = 0x100000;

    private const int RailUv = 1_000_000;

    // Each input is the mean of two readings a quarter of an interval either side.
    private const int QuarterIntervalUs = 1_250;

    // The comparators see the electrodes without the chip's plain delay, which leaves 36 of their 90 ms.
    private const int LeadOffSamples = 7;

    private int _electrodesUv;
    private int _offSamples;

    public bool IsLeadOff => _offSamples >= LeadOffSamples;

    public void Reset() => _offSamples = 0;

    /// <summary>The amplifier's input for one sample, given the values of CNFG_EMUX and CNFG_CAL.</summary>
    public int NextUv(long timeUs, int mux, int calibration, bool hasLeadOffCurrent, int offsetUv)
    {
        IsAtRail = false;
        bool isOpen = (mux & InputsOpen) != 0;
        if (isOpen && (mux & CalibrationSelected) != 0)
        {
            _offSamples = 0;
            return CalibrationUv(timeUs, calibration, (mux >> 18) & 3) - CalibrationUv(timeUs, calibration, (mux >> 16) & 3);
        }

        // The lead-off currents are behind the input switches, so an open switch looks like a lead off.
        long earlyUs = timeUs < QuarterIntervalUs ? 0 : timeUs - QuarterIntervalUs;
        int early = isOpen ? Patient.Detached : patient.Sample(channel, earlyUs);
        int late = patient.Sample(channel, earlyUs + (2 * QuarterIntervalUs));
        if (early != Patient.Detached && late != Patient.Detached)
        {
            _offSamples = 0;
            _electrodesUv = (early >> 1) + (late >> 1);
        }
        else if (!IsLeadOff)
        {
            _offSamples++;
        }
        else if (hasLeadOffCurrent)
        {
            IsAtRail = true;
            _electrodesUv = RailUv;
        }

        return (mux & Inverted) == 0 ? _electrodesUv + offsetUv : -_electrodesUv - offsetUv;
    }

    // An input's selection is 0 for nothing, 1 for mid-supply, and 2 or 3 for the source's positive or negative side.
    private static int CalibrationUv(long timeUs, int calibration, int selection)
    {
        if (selection < 2 || (calibration & CalibrationOn) == 0)
        {
            return 0;
        }

        long periodUs = ((long)SelfTestPeriodUs << (2 * ((calibration >> 12) & 7))) >> 8;
        int sizeUv = (calibration & HalfMillivolt) != 0 ? 500 : 250;
        int levelUv = timeUs % periodUs < periodUs / 2 ? sizeUv : (calibration & Bipolar) != 0 ? -sizeUv : 0;
        return selection == 2 ? levelUv : -levelUv;
    }
}
