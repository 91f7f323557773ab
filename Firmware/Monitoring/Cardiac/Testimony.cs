using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Pulses;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>What one pulse signal showed over a stretch of time. One object is reused for every question.</summary>
internal sealed class Testimony
{
    /// <summary>The convincing pulses, and the other detections.</summary>
    public int Pulses;
    public int Doubtful;

    /// <summary>The longest time without a convincing pulse, both ends of the stretch included.</summary>
    public int LongestGapMs;

    private int _spanMs;
    private int _shortestIntervalMs;
    private int _longestIntervalMs;
    private int _smallestAmplitude;
    private int _largestAmplitude;

    /// <summary>0 with fewer than two pulses.</summary>
    public int Bpm => _spanMs <= 0 ? 0 : IntMath.DivideRounded(60_000 * (Pulses - 1), _spanMs);

    /// <summary>No interval, nor the wait for the next pulse, is a quarter longer than the shortest.</summary>
    public bool IsEvenlySpaced => Pulses >= 3 && IntMath.Max(_longestIntervalMs, LongestGapMs) * 4 <= _shortestIntervalMs * 5;

    /// <summary>No pulse is twice the size of another.</summary>
    public bool IsEvenlySized => _largestAmplitude >> 1 <= _smallestAmplitude;

    public void Clear()
    {
        Pulses = Doubtful = LongestGapMs = _spanMs = _longestIntervalMs = _largestAmplitude = 0;
        _shortestIntervalMs = _smallestAmplitude = int.MaxValue;
    }

    public void NoteGap(int gapMs) => LongestGapMs = IntMath.Max(LongestGapMs, gapMs);

    /// <summary>Adds a pulse before those already added.</summary>
    public void AddEarlier(Pulse pulse, int untilNextMs)
    {
        NoteGap(untilNextMs);
        if (Pulses++ > 0)
        {
            _spanMs += untilNextMs;
            _shortestIntervalMs = IntMath.Min(_shortestIntervalMs, untilNextMs);
            _longestIntervalMs = IntMath.Max(_longestIntervalMs, untilNextMs);
        }

        _smallestAmplitude = IntMath.Min(_smallestAmplitude, pulse.Amplitude);
        _largestAmplitude = IntMath.Max(_largestAmplitude, pulse.Amplitude);
    }
}
