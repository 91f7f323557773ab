using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Pulses;

/// <summary>
/// Finds pulse onsets by slope sum in a signal of 50 samples a second. A pulse is logged as soon as its peak has passed,
/// and a forced detection after each 2 s without one.
/// </summary>
public sealed class PulseDetector
{
    public const int ForcedAfterMs = 2000;

    public readonly PulseLog Pulses = new();

    /// <summary>Every pulse that began before this time is in <see cref="Pulses"/>. It stands still while the signal is not live.</summary>
    public long AnalysedToMs;

    private const int LongestIntervalMs = 6000;
    private const int SampleMs = 20;
    private const int LongAgoSamples = 3000;
    private const int WholePpm = 1_000_000;

    private readonly PulseSignalKind _kind;
    private readonly UpstrokeFinder _upstroke;
    private readonly PulseThreshold _threshold;
    private readonly PulseQuality _quality;
    private PatientCategory _category;
    private int _lastSteepestAt;
    private int _lastSteepestRise;
    private long _lastOnsetMs;
    private long _forcedDueMs;
    private bool _followsPulse;
    private long _priAtCount;
    private int _priPermille;

    public PulseDetector(Signal signal, PulseSignalKind kind)
    {
        _kind = kind;
        _upstroke = new UpstrokeFinder(signal, kind);
        _threshold = new PulseThreshold(kind);
        _quality = new PulseQuality(kind);
        Restart(PatientCategory.Adult);
    }

    /// <summary>The pulse regularity index at the latest detection, 0 to 1000. It is worked out only when asked for.</summary>
    public int PriPermille
    {
        get
        {
            if (_priAtCount != Pulses.Count)
            {
                _priAtCount = Pulses.Count;
                _priPermille = PulseRegularity.IndexPermille(Pulses, _category);
            }

            return _priPermille;
        }
    }

    /// <summary>Forgets what was learnt of the patient's pulse.</summary>
    public void Restart(PatientCategory category)
    {
        _category = category;
        _threshold.Restart(category);
        _quality.Restart(category);
        _followsPulse = false;
        _priPermille = 0;
        _priAtCount = Pulses.Count;
    }

    /// <summary>Analyses the samples that have arrived.</summary>
    public void Process()
    {
        UpstrokeFinder upstroke = _upstroke;
        if (!upstroke.NextBlock())
        {
            return;
        }

        if (upstroke.AfterGap)
        {
            ResumeAfterGap();
        }

        while (upstroke.NextUpstroke())
        {
            // After days without a pulse the difference of two positions may have wrapped.
            int since = upstroke.SteepestAt - _lastSteepestAt;
            if (_threshold.Accepts(upstroke.SlopeSum, (since is < 0 or > LongAgoSamples ? LongAgoSamples : since) * SampleMs))
            {
                _lastSteepestAt = upstroke.SteepestAt;
                if (!upstroke.IsCutShort)
                {
                    AddPulse(upstroke);
                }
            }
        }

        long settledMs = upstroke.SettledMs();
        if (settledMs > AnalysedToMs)
        {
            AnalysedToMs = settledMs;
        }

        if (settledMs > _forcedDueMs)
        {
            ForceUpTo(settledMs);
        }
    }

    private void ResumeAfterGap()
    {
        // After a long gap the sensor may be somewhere else.
        long resumedMs = _upstroke.SettledMs();
        if (resumedMs - AnalysedToMs > ForcedAfterMs)
        {
            Restart(_category);
        }

        _followsPulse = false;
        _forcedDueMs = resumedMs + ForcedAfterMs;
    }

    private void AddPulse(UpstrokeFinder upstroke)
    {
        upstroke.Measure();
        long onsetMs = upstroke.OnsetMs;
        int sinceMs = IntMath.ElapsedMs(_lastOnsetMs, onsetMs);
        ForceUpTo(onsetMs);
        Pulse pulse = Pulses.Add();
        pulse.OnsetMs = onsetMs;
        pulse.IntervalMs = _followsPulse && sinceMs is > 0 and <= LongestIntervalMs ? sinceMs : 0;
        pulse.IsForced = false;
        pulse.Amplitude = AmplitudeOf(upstroke);
        pulse.SymmetryPermille = PulseQuality.Share(upstroke.SteepestFall, _followsPulse ? _lastSteepestRise : upstroke.SteepestRise);
        _quality.Judge(pulse, upstroke);
        upstroke.Climb = upstroke.SteepestFall = 0;
        _lastSteepestRise = upstroke.SteepestRise;
        _followsPulse = true;
        _lastOnsetMs = onsetMs;
        _forcedDueMs = onsetMs + ForcedAfterMs;
    }

    private int AmplitudeOf(UpstrokeFinder upstroke)
    {
        int height = upstroke.PeakLevel - upstroke.FootLevel;
        if (_kind == PulseSignalKind.Pressure)
        {
            return IntMath.Min(height >> 1, WholePpm);
        }

        int light = -upstroke.FootLevel;
        return light <= height ? WholePpm : (int)((long)height * WholePpm / light);
    }

    private void ForceUpTo(long timeMs)
    {
        for (; _forcedDueMs < timeMs; _forcedDueMs += ForcedAfterMs)
        {
            Pulse marker = Pulses.Add();
            marker.OnsetMs = _forcedDueMs;
            marker.IntervalMs = marker.Amplitude = marker.SymmetryPermille = marker.Quality = marker.LenientQuality = 0;
            marker.IsForced = true;
        }
    }
}
