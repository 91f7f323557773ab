using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Pulses;
using NanoMonitor.Dsp.Rate;
using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>
/// Follows one pulse signal, and testifies to what the heart has been doing. Only a pulse that is sized and shaped like one
/// counts: an adaptive threshold finds regular "pulses" in the noise of an arrest too. Each duration runs up to the latest
/// sample analysed, and is 0 while the signal is not live.
/// </summary>
internal sealed class PulseWitness(PulseDetector detector, Signal signal, bool isArterial)
{
    public readonly bool IsArterial = isArterial;
    public readonly PulseDetector Detector = detector;
    public readonly Signal Signal = signal;
    public readonly FusionSource Source = new(isArterial ? ArterialLagMs : PlethLagMs);

    /// <summary>Over the intervals between convincing pulses.</summary>
    public readonly RateAverage Average = new();

    public bool IsLive;

    /// <summary>The averaged rate while it rests on fresh pulses; otherwise 0.</summary>
    public int Bpm;

    /// <summary>How many of the latest detections in a row were convincing, up to 100.</summary>
    public int Run;

    /// <summary>Since the last convincing pulse.</summary>
    public int SilentMs;

    /// <summary>From the first to the latest of the convincing pulses that have come without a pause; 0 in a pause.</summary>
    public int PulsingMs;

    /// <summary>The same, for pulses that have all kept the rhythm and size of those before them; 0 once the next is late.</summary>
    public int UndisturbedMs;

    /// <summary>Since a good pulse gave way to nothing of anything like its size: gone, and not merely disturbed.</summary>
    public int VanishedMs;

    /// <summary>There is no rate yet, but the latest detection may be a pulse: unlike a tremor, it rose faster than it fell.</summary>
    public bool IsEmerging => IsLive && Average.Count < MinIntervals && Detector.Pulses.Count > 0 &&
        Detector.Pulses.At(Detector.Pulses.Count - 1) is { Quality: > 0, SymmetryPermille: < SymmetricalPermille };

    private const int ConvincingQuality = 50;
    private const int SymmetricalPermille = 850;
    private const int ArterialLagMs = 150;
    private const int PlethLagMs = 300;
    private const int MaxLagMs = 1500;
    private const int MaxRun = 100;
    private const int MaxDurationMs = 60_000;
    private const int EstablishedRun = 8;
    private const int MinIntervals = 3;
    private const int PauseMs = 2500;
    private const int LateByMs = 1200;
    private const int ForgetAfterMs = 6000;
    private const int OpenToAirDeciMmHg = 60;

    private long _nextPulse = detector.Pulses.Count;
    private long _lastGoodMs;
    private long _lastSizeableMs;
    private int _usualAmplitude;
    private int _usualIntervalMs;
    private int _diastolicDeciMmHg;

    public void Follow(RateFusion fusion, long nowMs)
    {
        PulseDetector detector = Detector;
        PulseLog pulses = detector.Pulses;
        while (_nextPulse < pulses.Count)
        {
            // After a stall the oldest have been written over.
            _nextPulse = pulses.Count - _nextPulse > PulseLog.Capacity ? pulses.Count - PulseLog.Capacity : _nextPulse;
            OnDetection(pulses.At(_nextPulse++), fusion);
        }

        // A detector that has stopped must not go on vouching for its last pulse.
        IsLive = Signal.State == SensorState.Live && nowMs - detector.AnalysedToMs < MaxLagMs;
        if (!IsLive)
        {
            Run = Bpm = SilentMs = PulsingMs = UndisturbedMs = VanishedMs = _usualAmplitude = 0;
            return;
        }

        int silentMs = SilentMs = IntMath.ElapsedMs(_lastGoodMs, detector.AnalysedToMs);
        int usualMs = _usualIntervalMs;
        Bpm = Average.Count >= MinIntervals && silentMs < usualMs + (usualMs >> 1) + LateByMs ? Average.Bpm : 0;
        VanishedMs = 0;
        if (silentMs > usualMs + (usualMs >> 2))
        {
            UndisturbedMs = 0;
        }

        if (silentMs > PauseMs)
        {
            PulsingMs = 0;
            if (_usualAmplitude > 0 && (!IsArterial || HasPressureCollapsed()))
            {
                VanishedMs = IntMath.ElapsedMs(_lastSizeableMs, detector.AnalysedToMs);
            }
        }
    }

    // An arrest drains the arteries, though not to zero. A flush, a blood draw, damping or an open tap does otherwise.
    private bool HasPressureCollapsed()
    {
        int pressure = Signal.Samples[(int)(Signal.Count - 1) & Signal.Mask];
        return pressure > OpenToAirDeciMmHg && pressure < _diastolicDeciMmHg - (_diastolicDeciMmHg >> 3);
    }

    private void OnDetection(Pulse pulse, RateFusion fusion)
    {
        if (pulse.IsForced)
        {
            return;
        }

        if (pulse.IntervalMs > 0)
        {
            fusion.Add(Source, pulse.OnsetMs, pulse.IntervalMs, pulse.Quality);
        }

        if (pulse.Quality >= ConvincingQuality)
        {
            OnConvincing(pulse);
        }
        else
        {
            Run = UndisturbedMs = 0;
            _lastSizeableMs = pulse.Amplitude > _usualAmplitude >> 2 ? pulse.OnsetMs : _lastSizeableMs;
        }
    }

    private void OnConvincing(Pulse pulse)
    {
        int intervalMs = IntMath.ElapsedMs(_lastGoodMs, pulse.OnsetMs);
        _lastGoodMs = _lastSizeableMs = pulse.OnsetMs;
        if (intervalMs > ForgetAfterMs)
        {
            Average.Clear();
            Run = 0;
        }
        else if (Run > 0 && pulse.IntervalMs > 0)
        {
            Average.Add(intervalMs);
        }

        // Within a fifth of the usual interval and two fifths of the usual size: breathing alone does as much.
        int amplitude = pulse.Amplitude;
        int usual = _usualAmplitude;
        int usualMs = _usualIntervalMs;
        bool isUsual =
            intervalMs * 5 >= usualMs * 4 && intervalMs * 5 <= usualMs * 6 && amplitude * 5 >= usual * 3 && amplitude * 5 <= usual * 7;
        UndisturbedMs = !isUsual ? 0 : UndisturbedMs < MaxDurationMs ? UndisturbedMs + intervalMs : MaxDurationMs;
        PulsingMs = intervalMs > PauseMs ? 0 : PulsingMs < MaxDurationMs ? PulsingMs + intervalMs : MaxDurationMs;
        _usualIntervalMs = Average.Bpm == 0 ? 0 : 60_000 / Average.Bpm;
        int run = Run < MaxRun ? ++Run : MaxRun;
        _usualAmplitude = usual > 0 ? usual + ((amplitude - usual) >> 3) : run >= EstablishedRun ? amplitude : 0;
        if (IsArterial)
        {
            _diastolicDeciMmHg = Signal.Samples[(int)Signal.IndexAt(pulse.OnsetMs * 1000) & Signal.Mask];
        }
    }
}
