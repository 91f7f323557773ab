using NanoMonitor.Bench.Records;

namespace NanoMonitor.Bench.Replay;

/// <summary>
/// Tells a clipped wave from a sensor that is off. WFDB's code for "invalid" is also the converter's lowest, so a wave that hits
/// the rail reads as invalid. Only the sample before a run is consulted: if it lay in the outer half of the range, the run stays at that
/// side's rail for up to a second. Any other run holds the last value for a while. What lasts longer stays invalid.
/// </summary>
internal sealed class InvalidSampleBridge(SignalInfo signal, double dropoutSeconds)
{
    private const double ClippedSeconds = 1;
    private const double OuterShare = 0.25;

    private double _last = double.NaN;
    private double _filler;
    private int _samplesLeft;

    /// <summary>Mends the next samples of the signal in place.</summary>
    public void Mend(Span<double> values)
    {
        foreach (ref double value in values)
        {
            if (!double.IsNaN(value))
            {
                _last = value;
                continue;
            }

            if (!double.IsNaN(_last))
            {
                StartRun();
            }

            if (_samplesLeft > 0)
            {
                _samplesLeft--;
                value = _filler;
            }
        }
    }

    private void StartRun()
    {
        (_filler, double seconds) = signal.Rails switch
        {
            var (bottom, top) when (_last - bottom) / (top - bottom) < OuterShare => (bottom, ClippedSeconds),
            var (bottom, top) when (top - _last) / (top - bottom) < OuterShare => (top, ClippedSeconds),
            _ => (_last, dropoutSeconds),
        };
        _samplesLeft = (int)(seconds * signal.RateHz);
        _last = double.NaN;
    }
}
