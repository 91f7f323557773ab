using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Ecg;
using NanoMonitor.Dsp.Respiration;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Monitoring.Parameters;

/// <summary>The breathing rate and the apnoea alarm.</summary>
internal sealed class RespirationParameter(MonitorState state, DelayedAlarms alarms) : Parameter
{
    private const int LimitSeconds = 15;
    private const int ChangeShift = 3;

    // The heart is taken to be irregular until it has shown otherwise.
    private const int FirstChangeMs = 150;

    // Slow breathing takes this long to give a rate, at the start and after an apnoea.
    private const int SearchingSeconds = 2 * MissingSeconds;

    private readonly BreathDetector _breaths = new(state.Signals.Impedance);
    private int _beatMs = 600;
    private long _nextBeat;
    private int _lastIntervalMs;
    private int _changeSumMs = FirstChangeMs << ChangeShift;

    public override void Restart(long nowMs) => _breaths.Restart();

    public override void OnSecond(long nowMs)
    {
        Reading reading = state.Vitals.RespirationDeciRate;
        SensorState sensor = state.Signals.Impedance.State;
        if (sensor == SensorState.Live)
        {
            IsInUse = true;
            Reading heart = state.Vitals.HeartRate;
            int irregularityPercent = Irregularity();

            // The first rate takes several beats, in which one interval must do.
            _beatMs = heart.IsValid && heart.Value > 0 ? 60_000 / heart.Value : _lastIntervalMs > 0 ? _lastIntervalMs : _beatMs;
            _breaths.Process(_beatMs, irregularityPercent);
            Publish(reading, nowMs);
        }
        else
        {
            reading.Withdraw(StatusOf(sensor));
        }

        int delay = sensor != SensorState.Live ? FaultSeconds
            : reading.Status == ReadingStatus.Searching ? SearchingSeconds
            : MissingSeconds;
        Reason reason = sensor == SensorState.Live ? Reason.NoValue : Reason.SensorDetached;
        if (alarms.Judge(AlarmId.RespirationFault, IsInUse && !reading.IsValid, delay, reason, delay) && !reading.IsValid)
        {
            alarms.Clear(AlarmId.RespirationLow);
            alarms.Clear(AlarmId.RespirationHigh);

            // Losing the signal does not show that an apnoea has ended, so that alarm stays. The rate starts afresh.
            if (sensor != SensorState.Live)
            {
                _breaths.Rate.Clear();
            }
        }
    }

    // The mean change from one beat's interval to the next, as a percentage of the interval, over about eight beats.
    private int Irregularity()
    {
        BeatLog beats = state.Ecg.Beats;
        for (long i = beats.Count - _nextBeat > BeatLog.Capacity ? beats.Count : _nextBeat; i < beats.Count; i++)
        {
            int intervalMs = beats.At(i).IntervalMs;
            if (intervalMs > 0 && _lastIntervalMs > 0)
            {
                _changeSumMs += IntMath.Min(IntMath.Abs(intervalMs - _lastIntervalMs), _beatMs) - (_changeSumMs >> ChangeShift);
            }

            _lastIntervalMs = intervalMs;
        }

        _nextBeat = beats.Count;
        return (_changeSumMs * 100 / _beatMs) >> ChangeShift;
    }

    private void Publish(Reading reading, long nowMs)
    {
        MonitorSettings settings = state.Settings;
        BreathRate rate = _breaths.Rate;
        int quietSeconds = _breaths.QuietMs / 1000;
        if (alarms.Judge(AlarmId.Apnoea, quietSeconds >= settings.ApnoeaSeconds.Value, 1, Reason.NoBreath, quietSeconds))
        {
            rate.Clear();
            reading.Set(0, nowMs);
        }
        else if (rate.DeciPerMinute == 0 || rate.IsErratic)
        {
            reading.Withdraw(rate.DeciPerMinute == 0 ? ReadingStatus.Searching : ReadingStatus.Noisy);
        }
        else
        {
            int perMinute = IntMath.DivideRounded(rate.DeciPerMinute, 10);
            reading.Set(rate.DeciPerMinute, nowMs);
            alarms.Judge(AlarmId.RespirationLow, perMinute < settings.RespirationLow.Value, LimitSeconds, Reason.PastLimit, perMinute);
            alarms.Judge(AlarmId.RespirationHigh, perMinute > settings.RespirationHigh.Value, LimitSeconds, Reason.PastLimit, perMinute);
        }
    }
}
