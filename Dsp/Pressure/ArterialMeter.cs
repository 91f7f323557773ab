using NanoMonitor.Dsp.Pulses;
using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Pressure;

/// <summary>
/// Measures arterial pressure beat by beat, from one onset to the next, and tells the patient's pressure from what is done to the line.
/// Pressures are in 0.1 mmHg. A falling pressure is always taken to be the patient's, unless it falls to that of the room.
/// </summary>
public sealed class ArterialMeter(Signal pressure, PulseDetector detector)
{
    public LineState State;

    /// <summary>These two hold only while the line is <see cref="LineState.Pulsatile"/>.</summary>
    public int SystolicDeciMmHg;
    public int DiastolicDeciMmHg;

    /// <summary>Of the recent beats, or of the last second when there are none.</summary>
    public int MeanDeciMmHg;

    /// <summary>The pressure has hardly moved for two seconds, so its mean can serve as a zero.</summary>
    public bool IsStill;

    private const int CredibleQuality = 50;

    // Beats are cut on the upstroke, so that each foot belongs to just one of them.
    private const int PastFootMs = 50;
    private const int LongestBeatSamples = 300;
    private const int PulselessAfterSeconds = 4;
    private const int LineFaultAfterSeconds = 2;
    private const int FallInASecondDeciMmHg = 20;
    private const int StillRangeDeciMmHg = 50;
    private const int FlushDeciMmHg = 2800;
    private const int RoomDeciMmHg = 100;

    // No patient holds this pressure through diastole, or rises by this much without a pulse.
    private const int ShutDeciMmHg = 2000;
    private const int ShutRiseDeciMmHg = 250;

    // A flush is over in seconds. A line that stays at the bag's pressure is shut.
    private const int LongestFlushSeconds = 10;

    // Damped: the mean holds up while the pulse shrinks to a share of what it was, or of the mean.
    private const int HeldMeanPercent = 85;
    private const int DampedPulsePercent = 40;
    private const int DampedShareOfMean = 6;
    private const int PerfusingMeanDeciMmHg = 600;

    private readonly PressureSpan _beat = new();
    private readonly PressureSpan _second = new();
    private readonly BeatAverage _average = new();
    private long _nextSample;
    private long _nextPulse;
    private bool _beatIsWhole;
    private bool _beatIsCredible;
    private int _beatlessSeconds;
    private int _flushSeconds;
    private int _lastSecondMean;
    private int _usualMean;
    private int _usualPulse;

    public void Restart()
    {
        State = LineState.Unknown;
        IsStill = _beatIsWhole = false;
        _average.Clear();
        _nextSample = pressure.Count;
        _nextPulse = detector.Pulses.Count;
        _beatlessSeconds = _flushSeconds = _usualMean = _usualPulse = 0;
    }

    /// <summary>Takes in the samples that the pulse detector has finished with. Call it once a second.</summary>
    public void OnSecond()
    {
        _second.Clear();
        _average.StartSecond();
        _beatlessSeconds = IntMath.Min(_beatlessSeconds + 1, PulselessAfterSeconds);
        PulseLog pulses = detector.Pulses;
        for (long i = pulses.Count - _nextPulse > PulseLog.Capacity ? pulses.Count : _nextPulse; i < pulses.Count; i++)
        {
            Pulse pulse = pulses.At(i);
            if (!pulse.IsForced)
            {
                // A pulse from before a gap or a restart does not begin what follows it.
                bool hasFoot = ReadUpTo(pulse.OnsetMs + PastFootMs);
                EndBeat(pulse.Quality >= CredibleQuality);
                _beatIsWhole = hasFoot;
            }
        }

        _nextPulse = pulses.Count;
        ReadUpTo(detector.AnalysedToMs);
        if (_second.Count > 0)
        {
            Classify(_second.Sum / _second.Count, _second.Highest - _second.Lowest);
        }
    }

    // False if there were no samples to read.
    private bool ReadUpTo(long timeMs)
    {
        long count = pressure.Count;
        long oldest = count - pressure.Mask > pressure.RunStart ? count - pressure.Mask : pressure.RunStart;
        if (_nextSample < oldest || _beat.Count > LongestBeatSamples)
        {
            _nextSample = _nextSample < oldest ? oldest : _nextSample;
            _beatIsWhole = false;
            _beat.Clear();
        }

        long end = pressure.IndexAt(timeMs * 1000);
        int length = (int)((end < count ? end : count) - _nextSample);
        if (length > 0)
        {
            PressureSpan.Extend(_beat, _second, pressure, (int)_nextSample & pressure.Mask, length);
            _nextSample += length;
        }

        return length > 0;
    }

    private void EndBeat(bool nextIsCredible)
    {
        // A weak or early beat between credible ones is part of the patient's pressure too.
        bool isPatients = _beat.Count > 0 && _beat.Highest < FlushDeciMmHg && _beat.Lowest > RoomDeciMmHg;
        if (_beatIsWhole && isPatients && (_beatIsCredible || nextIsCredible))
        {
            _average.Add(_beat);
            _beatlessSeconds = 0;
        }

        _beat.Clear();
        _beatIsCredible = nextIsCredible;
    }

    private void Classify(int mean, int range)
    {
        IsStill = range <= StillRangeDeciMmHg && IntMath.Abs(mean - _lastSecondMean) <= StillRangeDeciMmHg >> 2;
        bool isFalling = mean < _lastSecondMean - FallInASecondDeciMmHg;
        _lastSecondMean = mean;
        bool isAtBagPressure = _second.Highest >= FlushDeciMmHg && mean > ShutDeciMmHg;
        _flushSeconds = isAtBagPressure ? IntMath.Min(_flushSeconds + 1, LongestFlushSeconds + 1) : 0;
        if (_flushSeconds > 0 || _second.Lowest > ShutDeciMmHg)
        {
            Interrupt(_flushSeconds is > 0 and <= LongestFlushSeconds ? LineState.Flushing : LineState.Shut, mean);
        }
        else if (_second.Highest < RoomDeciMmHg)
        {
            Interrupt(LineState.Open, mean);
        }
        else
        {
            ClassifyOnPatient(mean, range, isFalling);
        }
    }

    private void ClassifyOnPatient(int mean, int range, bool isFalling)
    {
        bool risen = _usualMean > 0 && mean > _usualMean + ShutRiseDeciMmHg && range * DampedShareOfMean < mean;
        LineState beatless = risen ? LineState.Shut : IsDamped(mean, range) ? LineState.Damped : LineState.Pulseless;

        // Between slow beats and in an arrest the pressure falls. One that holds up without a pulse shows the line's fault sooner.
        if (_beatlessSeconds >= (beatless == LineState.Pulseless || isFalling ? PulselessAfterSeconds : LineFaultAfterSeconds))
        {
            _average.Clear();
            MeanDeciMmHg = mean;
            State = beatless;
        }
        else if (_average.Beats > 0)
        {
            TakeBeats();
        }
        else
        {
            State = LineState.Unknown;
        }
    }

    private void Interrupt(LineState state, int mean)
    {
        State = state;
        MeanDeciMmHg = mean;
        _average.Clear();
        _beatIsWhole = false;
        _beatlessSeconds = 0;
    }

    private void TakeBeats()
    {
        SystolicDeciMmHg = _average.SystolicDeciMmHg;
        DiastolicDeciMmHg = _average.DiastolicDeciMmHg;
        MeanDeciMmHg = _average.MeanDeciMmHg;
        int pulse = SystolicDeciMmHg - DiastolicDeciMmHg;
        State = IsDamped(MeanDeciMmHg, pulse) ? LineState.Damped : LineState.Pulsatile;
        if (State == LineState.Pulsatile)
        {
            // Over about a minute, so that damping that sets in within seconds is seen against what went before.
            _usualPulse = _usualMean == 0 ? pulse : _usualPulse + ((pulse - _usualPulse) / 32);
            _usualMean = _usualMean == 0 ? MeanDeciMmHg : _usualMean + ((MeanDeciMmHg - _usualMean) / 16);
        }
    }

    private bool IsDamped(int mean, int pulse) => _usualMean == 0
        ? mean >= PerfusingMeanDeciMmHg && pulse * DampedShareOfMean < mean
        : mean * 100 >= _usualMean * HeldMeanPercent && pulse * 100 < _usualPulse * DampedPulsePercent;
}
