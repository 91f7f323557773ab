namespace NanoMonitor.Dsp.Pulses;

/// <summary>
/// Decides which upstrokes are pulses, by their slope sums. The bar is a share of the median of the last three pulses, so one artefact
/// does not move it. It is higher while a dicrotic wave is due, and sinks once a pulse is overdue.
/// </summary>
internal sealed class PulseThreshold(PulseSignalKind kind)
{
    private const int RefractoryMs = 170;
    private const int DicroticPercent = 55;
    private const int EarlyPercent = 34;
    private const int UsualPercent = 26;
    private const int HalvingMs = 500;
    private const int SlowestUsualMs = 2400;

    private int _dicroticMs;
    private int _latest;
    private int _second;
    private int _third;
    private int _usual;
    private int _usualIntervalMs;

    public void Restart(PatientCategory category)
    {
        // Ejection, and with it the wait for the dicrotic wave, is shorter in a small heart. The wave reaches a finger later.
        _dicroticMs = category == PatientCategory.Neonate ? 320 : kind == PulseSignalKind.Pressure ? 420 : 480;
        _latest = _second = _third = _usual = 0;
        _usualIntervalMs = 1000;
    }

    /// <summary>Judges an upstroke, and learns from it if it is a pulse.</summary>
    public bool Accepts(int slopeSum, int sincePulseMs)
    {
        // Far the larger of two close upstrokes is the true one, however soon it comes.
        if ((sincePulseMs < RefractoryMs && slopeSum >> 2 < _latest)
            || (sincePulseMs < _dicroticMs && slopeSum * 100L < (long)_latest * DicroticPercent))
        {
            return false;
        }

        int usualMs = _usualIntervalMs;
        int overdueMs = sincePulseMs - usualMs - (usualMs >> 1);
        int halvings = overdueMs < 0 ? 0 : IntMath.Min(1 + (overdueMs / HalvingMs), 30);
        int percent = sincePulseMs < usualMs * 3 / 4 ? EarlyPercent : UsualPercent;
        if (slopeSum * 100L < (long)(_usual >> halvings) * percent)
        {
            return false;
        }

        // A pulse that passed only because the bar had sunk brings the history down with it.
        bool sunk = slopeSum * 100L < (long)_usual * UsualPercent;
        _third = sunk ? slopeSum : _second;
        _second = _latest;
        _latest = slopeSum;
        _usual = _second < _third ? IntMath.Clamp(slopeSum, _second, _third) : IntMath.Clamp(slopeSum, _third, _second);
        int longestMs = usualMs < SlowestUsualMs / 2 ? 2 * usualMs : SlowestUsualMs;
        _usualIntervalMs = usualMs + (((sincePulseMs < longestMs ? sincePulseMs : longestMs) - usualMs) >> 2);
        return true;
    }
}
