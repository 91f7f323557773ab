using NanoMonitor.Drivers.Analog;
using NanoMonitor.Dsp;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>The thermistor and the battery, which take the master clock's time on arrival. Each is a running mean.</summary>
internal sealed class SlowInputs(PatientSignals signals, FrontEnds frontEnds)
{
    private const int MeanShift = 2;

    // Two degrees, in sixteenths of a count. A larger step is a probe being plugged or unplugged, and is not averaged.
    private const int ThermistorStepQ4 = 80 << 4;

    // A reading that repeats is taken again, until it changes or has repeated this often.
    private const int StuckRepeats = 12;
    private const int BatteryPeriodUs = 1_000_000;

    // No cell that runs the board is this low: the board is on a bench supply, with nothing on the battery's input.
    private const int NoBatteryMv = 2000;

    private int _thermistorQ4 = -ThermistorStepQ4 - 1;
    private long _batteryDueUs;

    public void Service(long nowUs)
    {
        if (frontEnds.Thermistor != null)
        {
            ReadThermistor(frontEnds.Thermistor, nowUs);
        }

        if (nowUs >= _batteryDueUs && frontEnds.Battery != null)
        {
            _batteryDueUs = nowUs + BatteryPeriodUs;
            ReadBattery(frontEnds.Battery);
        }
    }

    private void ReadThermistor(ThermistorDivider thermistor, long nowUs)
    {
        int raw = thermistor.ReadRaw();
        while (thermistor.Repeats is > 0 and < StuckRepeats)
        {
            thermistor.ReadRaw();
        }

        int stepQ4 = (raw << 4) - _thermistorQ4;
        _thermistorQ4 += stepQ4 is > ThermistorStepQ4 or < -ThermistorStepQ4 ? stepQ4 : (stepQ4 + (1 << (MeanShift - 1))) >> MeanShift;
        int ohms = ThermistorDivider.Ohms(_thermistorQ4);

        // A stuck converter is reported as a short circuit, so that its last temperature does not stay on the screen.
        signals.ThermistorOhms = thermistor.Repeats >= StuckRepeats && ohms != ThermistorDivider.OpenOhms ? 0 : ohms;
        signals.ThermistorMs = nowUs / 1000;
    }

    private void ReadBattery(BatteryDivider battery)
    {
        int mv = battery.ReadMv();
        int meanMv = signals.BatteryMv;
        signals.BatteryMv = mv < NoBatteryMv ? 0 : meanMv == 0 ? mv : meanMv + IntMath.DivideRounded(mv - meanMv, 2);
    }
}
