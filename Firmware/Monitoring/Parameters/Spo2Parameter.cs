using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Oximetry;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Monitoring.Parameters;

/// <summary>SpO2, with the pulse rate, the perfusion index and the quality bar.</summary>
internal sealed class Spo2Parameter(MonitorState state, DelayedAlarms alarms) : Parameter
{
    private const int LimitSeconds = 10;
    private const int DesaturationSeconds = 4;
    private const int DesaturationMarginPercent = 10;
    private const int PpmPerCentiPercent = 100;

    private readonly Oximeter _oximeter = new(state.Signals.Red, state.Signals.Infrared, state.Pleth.Pulses);
    private bool _hasSeenRed;
    private int _missingSeconds;

    public override void Restart(long nowMs) => _oximeter.Restart(nowMs);

    /// <summary>Measures the pleth's next pulse, if there is one.</summary>
    public void FollowPulses(long nowUs)
    {
        if (_oximeter.Process() && state.Signals.Infrared.State == SensorState.Live)
        {
            _oximeter.Step(nowUs / 1000);
            if (_oximeter.Gate.Shows)
            {
                Publish(nowUs / 1000);
            }
        }
    }

    public override void OnSecond(long nowMs)
    {
        if (!IsInUse)
        {
            _hasSeenRed = false;
            _missingSeconds = 0;
        }

        // A pulse sensor with no red light cannot give SpO2, and is not at fault for that.
        SensorState probe = state.Signals.Infrared.State;
        bool isLive = probe == SensorState.Live;
        bool hasRed = state.Signals.Red.State != SensorState.Absent;
        IsInUse |= isLive;
        if (isLive && hasRed)
        {
            _oximeter.Step(nowMs);

            // Once a pulse has qualified, a later one with no red in it is a disturbance, which must count towards "No SpO2".
            _hasSeenRed = _hasSeenRed || _oximeter.Quality >= Oximeter.QualifyingQuality;
            hasRed = _hasSeenRed || !_oximeter.IsRedStill;
        }
        else
        {
            _oximeter.Restart(nowMs);
        }

        if (isLive && hasRed)
        {
            Publish(nowMs);
        }
        else
        {
            ReadingStatus why = isLive ? ReadingStatus.NoSensor
                : probe == SensorState.Overloaded ? ReadingStatus.AmbientLight
                : StatusOf(probe);
            state.Vitals.Spo2Quality.Withdraw(why);
            Withdraw(why);
        }

        JudgeSensor(probe, hasRed);
    }

    private void Publish(long nowMs)
    {
        Vitals vitals = state.Vitals;
        Oximeter oximeter = _oximeter;
        vitals.Spo2Quality.Set(oximeter.Quality, nowMs);
        if (!oximeter.Gate.Shows || oximeter.RatioPermille == 0)
        {
            Withdraw(oximeter.NeedsAdjusting ? ReadingStatus.AdjustSensor
                : oximeter.IsPulseless ? ReadingStatus.NoPulse
                : ReadingStatus.Searching);
            return;
        }

        Calibration curve = state.Calibration;
        int percent = Spo2Curve.Percent(oximeter.RatioPermille, curve.Spo2A.Value, curve.Spo2B.Value, curve.Spo2C.Value);
        vitals.Spo2Percent.Set(percent, nowMs);
        vitals.PerfusionCentiPercent.Set((oximeter.PerfusionPpm + (PpmPerCentiPercent / 2)) / PpmPerCentiPercent, nowMs);
        if (vitals.PlethRate.IsValid)
        {
            vitals.PulseRate.Set(vitals.PlethRate.Value, nowMs);
        }
        else
        {
            vitals.PulseRate.Withdraw(vitals.PlethRate.Status);
        }

        int low = state.Settings.Spo2Low.Value;
        alarms.Judge(AlarmId.Desaturation, percent < low - DesaturationMarginPercent, DesaturationSeconds, Reason.PastLimit, percent);
        alarms.Judge(AlarmId.Spo2Low, percent < low, LimitSeconds, Reason.PastLimit, percent);
        alarms.Judge(AlarmId.Spo2High, percent > state.Settings.Spo2High.Value, LimitSeconds, Reason.PastLimit, percent);
    }

    private void Withdraw(ReadingStatus why)
    {
        Vitals vitals = state.Vitals;
        vitals.Spo2Percent.Withdraw(why);
        vitals.PulseRate.Withdraw(why);
        vitals.PerfusionCentiPercent.Withdraw(why);
    }

    private void JudgeSensor(SensorState probe, bool hasRed)
    {
        Reading spo2 = state.Vitals.Spo2Percent;
        bool needsAdjusting = spo2.Status is ReadingStatus.AdjustSensor or ReadingStatus.AmbientLight;
        alarms.Judge(AlarmId.ProbeOff, IsInUse && probe == SensorState.Detached, FaultSeconds, Reason.SensorDetached, 0);
        alarms.Judge(AlarmId.AdjustSensor, needsAdjusting, 1, Reason.PoorSignal, _oximeter.Quality);
        _missingSeconds = spo2.IsValid ? 0 : IntMath.Clamp(_missingSeconds + (IsInUse && hasRed ? 1 : -1), 0, MissingSeconds);
        if (alarms.Judge(AlarmId.Spo2Missing, _missingSeconds == MissingSeconds, 1, Reason.NoValue, MissingSeconds) && !spo2.IsValid)
        {
            alarms.Clear(AlarmId.Desaturation);
            alarms.Clear(AlarmId.Spo2Low);
            alarms.Clear(AlarmId.Spo2High);
        }
    }
}
