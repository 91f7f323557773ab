using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Pressure;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Monitoring.Parameters;

/// <summary>Systolic, diastolic and mean arterial pressure, and the zeroing of the transducer.</summary>
internal sealed class PressureParameter(MonitorState state, DelayedAlarms alarms) : Parameter
{
    private const int LimitSeconds = 8;
    private const int PulselessLimitSeconds = 3;
    private const int DisconnectedSeconds = 4;

    // Time to close the tap after a zero, or to draw blood, before the monitor complains.
    private const int ProcedureSeconds = 60;

    // How long a zero waits for the pressure to settle, and how long its refusal shows.
    private const int ZeroWaitSeconds = 3;
    private const int RefusalSeconds = 8;

    // No transducer is further out than this. A still pressure beyond it is a shut or damped line, not the room.
    private const int LargestZeroDeciMmHg = 400;

    private readonly ArterialMeter _meter = new(state.Signals.Arterial, state.Arterial);
    private bool _hasBeenOnPatient;
    private int _zeroWaitedSeconds;
    private int _secondsToCloseTap;
    private int _refusalSecondsLeft;

    public override void Restart(long nowMs) => _meter.Restart();

    public override void OnSecond(long nowMs)
    {
        SensorState sensor = state.Signals.Arterial.State;
        _hasBeenOnPatient &= IsInUse;
        if (sensor == SensorState.Live)
        {
            IsInUse = true;
            _meter.OnSecond();
            Publish(nowMs);
        }
        else
        {
            _meter.Restart();
            Withdraw(StatusOf(sensor));
        }

        if (state.ArterialZeroRequested)
        {
            TryZero(nowMs);
        }

        JudgeLine(sensor);
    }

    private void Publish(long nowMs)
    {
        LineState line = _meter.State;
        if (line != LineState.Pulsatile)
        {
            Withdraw(line switch
            {
                LineState.Pulseless => ReadingStatus.NoPulse,
                LineState.Damped => ReadingStatus.Damped,
                LineState.Flushing => ReadingStatus.Flushing,
                LineState.Shut => ReadingStatus.BloodDraw,
                LineState.Open => ReadingStatus.OpenToAir,
                _ => ReadingStatus.Searching,
            });
            if (line is not (LineState.Pulseless or LineState.Damped))
            {
                return;
            }
        }

        Vitals vitals = state.Vitals;
        MonitorSettings settings = state.Settings;
        int mean = IntMath.DivideRounded(_meter.MeanDeciMmHg, 10);
        bool isLow = mean < settings.MeanLow.Value;
        vitals.MeanMmHg.Set(mean, nowMs);
        if (line == LineState.Pulsatile)
        {
            int systolic = IntMath.DivideRounded(_meter.SystolicDeciMmHg, 10);
            _hasBeenOnPatient = true;
            _secondsToCloseTap = 0;
            vitals.SystolicMmHg.Set(systolic, nowMs);
            vitals.DiastolicMmHg.Set(IntMath.DivideRounded(_meter.DiastolicDeciMmHg, 10), nowMs);
            bool isEitherLow = isLow || systolic < settings.SystolicLow.Value;
            alarms.Judge(AlarmId.PressureLow, isEitherLow, LimitSeconds, Reason.PastLimit, isLow ? mean : systolic);
            alarms.Judge(AlarmId.PressureHigh, systolic > settings.SystolicHigh.Value, LimitSeconds, Reason.PastLimit, systolic);
        }
        else if (isLow)
        {
            // A good mean cannot end an alarm that the systolic pressure raised.
            alarms.Judge(AlarmId.PressureLow, true, PulselessLimitSeconds, Reason.PastLimit, mean);
        }
    }

    private void Withdraw(ReadingStatus why)
    {
        Vitals vitals = state.Vitals;
        vitals.SystolicMmHg.Withdraw(why);
        vitals.DiastolicMmHg.Withdraw(why);
        vitals.MeanMmHg.Withdraw(why);
    }

    private void TryZero(long nowMs)
    {
        Setting zero = state.Calibration.ArterialZeroDeciMmHg;
        int offset = zero.Value + _meter.MeanDeciMmHg;
        bool taken = _meter.IsStill && IntMath.Abs(offset) <= LargestZeroDeciMmHg && state.Calibration.Change(zero, offset);
        if (!taken && ++_zeroWaitedSeconds < ZeroWaitSeconds)
        {
            return;
        }

        state.ArterialZeroRequested = false;
        state.ArterialZeroRefused = !taken;
        _zeroWaitedSeconds = 0;
        _refusalSecondsLeft = taken ? 0 : RefusalSeconds;
        if (taken)
        {
            _secondsToCloseTap = ProcedureSeconds;
            Restart(nowMs);
        }
    }

    private void JudgeLine(SensorState sensor)
    {
        LineState line = _meter.State;
        bool isZeroing = _secondsToCloseTap > 0;
        bool refused = _refusalSecondsLeft > 0;
        _secondsToCloseTap -= isZeroing ? 1 : 0;
        _refusalSecondsLeft -= refused ? 1 : 0;
        if (line != LineState.Unknown || isZeroing)
        {
            bool isOpen = line == LineState.Open && _hasBeenOnPatient && !isZeroing;
            alarms.Judge(AlarmId.ArterialDisconnected, isOpen, DisconnectedSeconds, Reason.LineOpen, _meter.MeanDeciMmHg / 10);
        }

        if (JudgeFault(sensor, line, refused, isZeroing) && !refused && line != LineState.Pulsatile)
        {
            alarms.Clear(AlarmId.PressureHigh);
            if (!state.Vitals.MeanMmHg.IsValid || state.Vitals.MeanMmHg.Value >= state.Settings.MeanLow.Value)
            {
                alarms.Clear(AlarmId.PressureLow);
            }
        }
    }

    private bool JudgeFault(SensorState sensor, LineState line, bool refused, bool isZeroing)
    {
        const AlarmId Fault = AlarmId.ArterialFault;
        if (refused)
        {
            return alarms.Judge(Fault, true, 1, Reason.ZeroRefused, 0);
        }

        if (sensor != SensorState.Live)
        {
            return alarms.Judge(Fault, IsInUse || sensor == SensorState.Faulty, FaultSeconds, Reason.SensorDetached, 0);
        }

        return line switch
        {
            LineState.Unknown => state.Alarms.IsActive(Fault),
            LineState.Pulsatile => alarms.Judge(Fault, false, 0, Reason.None, 0),

            // The low-pressure alarm speaks for this, and the line is not to blame.
            LineState.Pulseless when _meter.MeanDeciMmHg < state.Settings.MeanLow.Value * 10 =>
                alarms.Judge(Fault, false, 0, Reason.None, 0),
            LineState.Damped => alarms.Judge(Fault, true, MissingSeconds, Reason.LineDamped, _meter.MeanDeciMmHg / 10),
            LineState.Flushing or LineState.Shut => alarms.Judge(Fault, true, ProcedureSeconds, Reason.LineShut, ProcedureSeconds),
            _ => alarms.Judge(Fault, !isZeroing, MissingSeconds, Reason.NoValue, MissingSeconds),
        };
    }
}
