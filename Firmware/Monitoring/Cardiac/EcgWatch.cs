using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Ecg;
using NanoMonitor.Dsp.Rate;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>Follows the ECG's beats, and keeps what the rates and alarms ask of them: how fast, how lately, how believably.</summary>
internal sealed class EcgWatch(MonitorState state)
{
    public const int AsystoleMs = 4000;

    /// <summary>The analysis runs about 0.3 s behind the patient, so it has seen this much quiet when those 4 s are up.</summary>
    public const int StillMs = 3700;

    public const int NoisyQuality = 50;

    public readonly RateAverage Average = new();

    /// <summary>At least one lead is delivering samples.</summary>
    public bool IsLive;

    /// <summary>How long no lead has been.</summary>
    public int DarkMs;

    /// <summary>The ECG analysed since the last beat. Time with no signal does not count.</summary>
    public int SilentMs;

    /// <summary>The same, since the last beat that is more likely a heartbeat than noise.</summary>
    public int DoubtfulMs;

    /// <summary>The same, since the last beat of at least half the usual size. P waves can pass for beats, but are smaller.</summary>
    public int DwarfedMs;

    /// <summary>How many of the latest beats in a row were likely heartbeats, and how many were not; each up to 100.</summary>
    public int LikelyRun;
    public int DoubtfulRun;

    /// <summary>Since the last likely heartbeat the ECG has begun to look like fibrillation, but not for long enough.</summary>
    public bool HasOscillated;

    /// <summary>A beat has just ended a pause that was long enough to be asystole.</summary>
    public bool HasEndedPause;

    /// <summary>Samples have been lost since the last likely heartbeat, so a beat may have gone unseen.</summary>
    public bool SilenceHasGap;

    public long LastBeatMs;
    public int LastIntervalMs;

    /// <summary>How many likely heartbeats there have been since the last 4 s without one, or P wave without a pulse; up to 100.</summary>
    public int BeatsSincePause;

    /// <summary>How many of the latest beats in a row followed a pacemaker pulse, up to 100.</summary>
    public int PacedRun;

    /// <summary>When the ECG was last noisy, and last less than clean.</summary>
    public long NoisyMs;
    public long UncleanMs;

    /// <summary>Once the ECG has been analysed to this time, the quiet in it may have become asystole.</summary>
    public long StillDueMs = long.MaxValue;

    // After a longer break the patient may be another, and the detector has to learn again.
    private const int LongBreakMs = 2000;
    private const int LongestCountMs = int.MaxValue - LongBreakMs;
    private const int MaxRun = 100;

    private readonly EcgAnalyzer _ecg = state.Ecg;
    private readonly Signal _firstLead = state.Signals.Ecg1;
    private readonly Signal _secondLead = state.Signals.Ecg2;
    private long _nextBeat = state.Ecg.Beats.Count;
    private long _analysedToMs = state.Ecg.AnalysedToMs;
    private long _liveMs;
    private long _runStart;
    private int _usualAmplitudeUv;

    /// <summary>The averaged rate rests on beats from this time on.</summary>
    public long AveragedFromMs => LastBeatMs - Average.SpanMs;

    public bool IsReadable => IsLive && SilentMs < AsystoleMs && NoisyMs < LastBeatMs - Average.SpanMs;

    public void Follow(long nowMs, bool pulseHasVanished)
    {
        FollowSignal(nowMs);
        BeatLog beats = _ecg.Beats;
        HasEndedPause = false;
        for (; _nextBeat < beats.Count; _nextBeat++)
        {
            OnBeat(beats.At(_nextBeat), pulseHasVanished);
        }

        if (_ecg.MayBeFibrillating)
        {
            HasOscillated = !_ecg.IsFibrillating;
            DoubtfulMs = _ecg.IsFibrillating ? 0 : DoubtfulMs;
        }

        if (DoubtfulMs >= StillMs || HasEndedPause)
        {
            BeatsSincePause = 0;
        }

        int quietMs = DoubtfulMs < StillMs ? DoubtfulMs : SilentMs;
        StillDueMs = quietMs >= StillMs ? long.MaxValue : _analysedToMs + StillMs - quietMs;
    }

    private void FollowSignal(long nowMs)
    {
        Signal lead = _firstLead.State == SensorState.Live ? _firstLead : _secondLead;
        IsLive = lead.State == SensorState.Live;
        int advanceMs = (int)(_ecg.AnalysedToMs - _analysedToMs);
        _analysedToMs = _ecg.AnalysedToMs;
        if (IsLive)
        {
            _liveMs = nowMs;
            DarkMs = 0;
        }
        else
        {
            DarkMs = IntMath.ElapsedMs(_liveMs, nowMs);
        }

        if (DarkMs > LongBreakMs || advanceMs is < 0 or > LongBreakMs)
        {
            SilentMs = DoubtfulMs = DwarfedMs = 0;
            LastIntervalMs = 0;
            Average.Clear();
        }
        else if (DoubtfulMs < LongestCountMs && DwarfedMs < LongestCountMs)
        {
            SilentMs += advanceMs;
            DoubtfulMs += advanceMs;
            DwarfedMs += advanceMs;
        }

        SilenceHasGap |= lead.RunStart != _runStart;
        _runStart = lead.RunStart;
        int quality = IsLive ? _ecg.Quality : 0;
        if (quality < RateFusion.CleanQuality)
        {
            UncleanMs = _analysedToMs;
            NoisyMs = quality < NoisyQuality ? _analysedToMs : NoisyMs;
        }
    }

    private void OnBeat(Beat beat, bool pulseHasVanished)
    {
        if (beat.IntervalMs >= AsystoleMs + AsystoleMs)
        {
            Average.Clear();
        }
        else if (beat.IntervalMs > 0)
        {
            Average.Add(beat.IntervalMs);
            LastIntervalMs = beat.IntervalMs;
        }

        HasEndedPause |= beat.IntervalMs >= AsystoleMs && SilentMs >= AsystoleMs;
        LastBeatMs = beat.TimeMs;

        // A beat from before a break can arrive after it, and the break is no silence.
        SilentMs = IntMath.Clamp(IntMath.ElapsedMs(beat.TimeMs, _analysedToMs), 0, SilentMs);
        int amplitudeUv = beat.AmplitudeUv;
        bool isDwarfed = amplitudeUv * 2 < _usualAmplitudeUv;
        DwarfedMs = isDwarfed ? DwarfedMs : SilentMs;
        if (beat.Quality >= NoisyQuality)
        {
            // Over about 16 beats, but not in an arrest: what is left then must not become the usual.
            _usualAmplitudeUv += pulseHasVanished ? 0 : (amplitudeUv - _usualAmplitudeUv) >> 4;
            DoubtfulMs = SilentMs;
            SilenceHasGap = false;
            HasOscillated = false;
            DoubtfulRun = 0;
            LikelyRun += LikelyRun < MaxRun ? 1 : 0;
            BeatsSincePause = isDwarfed && pulseHasVanished ? 0 : BeatsSincePause + (BeatsSincePause < MaxRun ? 1 : 0);
        }
        else
        {
            LikelyRun = 0;
            DoubtfulRun += DoubtfulRun < MaxRun ? 1 : 0;
        }

        PacedRun = beat.IsPaced ? IntMath.Min(PacedRun + 1, MaxRun) : 0;
    }
}
