using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Temperature;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Monitoring.Parameters;

/// <summary>Temperature from a 400-series probe.</summary>
internal sealed class TemperatureParameter(MonitorState state, DelayedAlarms alarms) : Parameter
{
    // Long enough for a probe that has just been placed to warm up.
    private const int LimitSeconds = 30;
    private const int StaleAfterMs = 2500;

    public override void Restart(long nowMs) => state.Vitals.TemperatureDeciC.Withdraw(ReadingStatus.Searching);

    public override void OnSecond(long nowMs)
    {
        Reading reading = state.Vitals.TemperatureDeciC;
        ReadingStatus status = ProbeStatus(nowMs);
        if (status == ReadingStatus.Valid)
        {
            Publish(reading, nowMs);
        }
        else
        {
            reading.Withdraw(status);
        }

        bool faulty = status is not (ReadingStatus.Valid or ReadingStatus.NoSensor);
        Reason reason = status == ReadingStatus.Shorted ? Reason.SensorShorted
            : status == ReadingStatus.SensorOff ? Reason.SensorDetached
            : Reason.NoValue;
        if (alarms.Judge(AlarmId.TemperatureFault, faulty, FaultSeconds, reason, FaultSeconds) && faulty)
        {
            alarms.Clear(AlarmId.TemperatureLow);
            alarms.Clear(AlarmId.TemperatureHigh);
        }
    }

    private ReadingStatus ProbeStatus(long nowMs)
    {
        PatientSignals signals = state.Signals;
        int ohms = signals.ThermistorOhms;
        if (signals.ThermistorMs == 0 || ohms > Thermistor.OpenOhms)
        {
            return IsInUse ? ReadingStatus.SensorOff : ReadingStatus.NoSensor;
        }

        return nowMs - signals.ThermistorMs > StaleAfterMs ? ReadingStatus.Stale
            : ohms < Thermistor.ShortedOhms ? ReadingStatus.Shorted
            : Thermistor.IsInRange(ohms) ? ReadingStatus.Valid
            : ReadingStatus.OutOfRange;
    }

    private void Publish(Reading reading, long nowMs)
    {
        Calibration calibration = state.Calibration;
        int centiC = Thermistor.Calibrate(
            Thermistor.CentiC(state.Signals.ThermistorOhms),
            calibration.TemperatureAt25CentiC.Value,
            calibration.TemperatureAt45CentiC.Value);
        int deciC = IntMath.DivideRounded(centiC, 10);
        IsInUse = true;
        reading.Set(deciC, nowMs);
        alarms.Judge(AlarmId.TemperatureLow, deciC < state.Settings.TemperatureLowDeciC.Value, LimitSeconds, Reason.PastLimitTenths, deciC);
        alarms.Judge(
            AlarmId.TemperatureHigh, deciC > state.Settings.TemperatureHighDeciC.Value, LimitSeconds, Reason.PastLimitTenths, deciC);
    }
}
