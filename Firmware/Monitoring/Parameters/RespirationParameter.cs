using NanoMonitor.Dsp;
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

    // Slow breathing takes this long to give a rate, at the start and after an apnoea.
    private const int SearchingSeconds = 2 * MissingSeconds;

    private readonly BreathDetector _breaths = new(state.Signals.Impedance);
    private int _beatMs = 600;

    public override void Restart(long nowMs) => _breaths.Restart();

    public override void OnSecond(long nowMs)
    {
        Reading reading = state.Vitals.RespirationDeciRate;
        SensorState sensor = state.Signals.Impedance.State;
        if (sensor == SensorState.Live)
        {
            IsInUse = true;
            Reading heart = state.Vitals.HeartRate;
            _beatMs = heart.IsValid && heart.Value > 0 ? 60_000 / heart.Value : _beatMs;
            _breaths.Process(_beatMs);
            Publish(reading, nowMs);
        }
        else
        {
            reading.Withdraw(StatusOf(sensor));
        }

        int delay = sensor != SensorState.Live ? FaultSeconds : reading.Status == ReadingStatus.Searching ? SearchingSeconds : MissingSeconds;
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
