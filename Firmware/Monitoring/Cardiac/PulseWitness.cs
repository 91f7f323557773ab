using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Pulses;
using NanoMonitor.Dsp.Rate;
using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>
/// Follows one pulse signal, and testifies to what the heart has been doing. Only a pulse that is sized and shaped like one
/// counts: an adaptive threshold finds regular "pulses" in the noise of an arrest too.
/// </summary>
internal sealed class PulseWitness(PulseDetector detector, Signal signal, bool isArterial)
{
    public const int ConvincingQuality = 50;

    public readonly bool IsArterial = isArterial;
    public readonly PulseDetector Detector = detector;
    public readonly Signal Signal = signal;

    /// <summary>How long after its R wave a pulse usually begins.</summary>
    public readonly int LagMs = isArterial ? ArterialLagMs : PlethLagMs;
    public readonly FusionSource Source = new(isArterial ? ArterialLagMs : PlethLagMs);

    /// <summary>Over the intervals between convincing pulses.</summary>
    public readonly RateAverage Average = new();

    /// <summary>The averaged rate while it rests on fresh pulses; otherwise 0.</summary>
    public int Bpm;

    /// <summary>How many of the latest detections in a row were convincing, up to 100.</summary>
    public int Run;

    /// <summary>The signal analysed since the last convincing pulse.</summary>
    public int SilentMs;

    /// <summary>A good pulse was established, and nothing of anything like its size has come since: gone, not merely disturbed.</summary>
    public int VanishedMs;

    private const int ArterialLagMs = 150;
    private const int PlethLagMs = 300;
    private const int MaxRun = 100;
    private const int EstablishedRun = 8;
    private const int MinIntervals = 3;
    private const int LateByMs = 1200;
    private const int ForgetAfterMs = 6000;

    private long _nextPulse = detector.Pulses.Count;
    private long _lastGoodMs;
    private long _lastSizeableMs;
    private int _usualAmplitude;

    public bool IsLive => Signal.State == SensorState.Live;

    public void Follow(RateFusion fusion)
    {
        PulseLog pulses = Detector.Pulses;
        for (; _nextPulse < pulses.Count; _nextPulse++)
        {
            OnPulse(pulses.At(_nextPulse), fusion);
        }

        if (Signal.State != SensorState.Live)
        {
            Run = Bpm = VanishedMs = _usualAmplitude = 0;
            SilentMs = ForgetAfterMs;
            return;
        }

        SilentMs = IntMath.ElapsedMs(_lastGoodMs, Detector.AnalysedToMs);
        VanishedMs = _usualAmplitude == 0 ? 0 : (int)(Detector.AnalysedToMs - _lastSizeableMs);
        int bpm = Average.Bpm;
        Bpm = Average.Count >= MinIntervals && (SilentMs - LateByMs) * bpm < 60_000 + 30_000 ? bpm : 0;
    }

    /// <summary>Describes the pulses of the heartbeats from a time until now.</summary>
    public void Testify(long fromMs, Testimony testimony)
    {
        testimony.Clear();
        if (!IsLive)
        {
            return;
        }

        fromMs += LagMs;
        PulseLog pulses = Detector.Pulses;
        long oldest = pulses.Count > PulseLog.Capacity ? pulses.Count - PulseLog.Capacity : 0;
        long laterMs = Detector.AnalysedToMs;
        for (long index = pulses.Count - 1; index >= oldest; index--)
        {
            Pulse pulse = pulses.At(index);
            if (pulse.OnsetMs < fromMs)
            {
                testimony.NoteGap(IntMath.ElapsedMs(fromMs, laterMs));
                return;
            }

            if (pulse.IsForced || pulse.Quality < ConvincingQuality)
            {
                testimony.Doubtful++;
                continue;
            }

            testimony.AddEarlier(pulse, (int)(laterMs - pulse.OnsetMs));
            laterMs = pulse.OnsetMs;
        }

        // The log reaches no further back. If it has never filled, there were no pulses before these.
        if (oldest == 0 || testimony.Pulses == 0)
        {
            testimony.NoteGap(IntMath.ElapsedMs(fromMs, laterMs));
        }
    }

    private void OnPulse(Pulse pulse, RateFusion fusion)
    {
        if (!pulse.IsForced && pulse.Amplitude > _usualAmplitude >> 2)
        {
            _lastSizeableMs = pulse.OnsetMs;
        }

        if (pulse.IsForced)
        {
            return;
        }

        if (pulse.IntervalMs > 0)
        {
            fusion.Add(Source, pulse.OnsetMs, pulse.IntervalMs, pulse.Quality);
        }

        if (pulse.Quality < ConvincingQuality)
        {
            Run = 0;
            return;
        }

        int intervalMs = IntMath.ElapsedMs(_lastGoodMs, pulse.OnsetMs);
        if (intervalMs > ForgetAfterMs)
        {
            Average.Clear();
            Run = 0;
        }
        else if (Run > 0 && intervalMs > 0 && pulse.OnsetMs - intervalMs >= Signal.TimeUsAt(Signal.RunStart) / 1000)
        {
            Average.Add(intervalMs);
        }

        _lastGoodMs = _lastSizeableMs = pulse.OnsetMs;
        Run += Run < MaxRun ? 1 : 0;
        if (Run >= EstablishedRun)
        {
            _usualAmplitude += _usualAmplitude == 0 ? pulse.Amplitude : (pulse.Amplitude - _usualAmplitude) >> 3;
        }
    }
}
