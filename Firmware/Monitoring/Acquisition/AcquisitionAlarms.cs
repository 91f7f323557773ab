using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>
/// The technical alarms of the front-ends and the battery. Each outlasts its cause a little, so that a brief or flickering fault is seen.
/// </summary>
internal sealed class AcquisitionAlarms(MonitorState state, SampleLoss loss)
{
    private const int HoldUs = 4_000_000;
    private const int BatteryLowMv = 3550;
    private const int BatteryEmptyMv = 3350;
    private const int BatteryHysteresisMv = 80;

    // Bit n is for _alarms[n].
    private const int EcgFaultBit = 1 << 0;
    private const int EcgOverloadBit = 1 << 1;
    private const int Spo2FaultBit = 1 << 2;
    private const int SamplesLostBit = 1 << 3;
    private const int BatteryLowBit = 1 << 4;
    private const int BatteryEmptyBit = 1 << 5;
    private const int Count = 6;

    private readonly AlarmId[] _alarms =
        [AlarmId.EcgFault, AlarmId.EcgOverload, AlarmId.Spo2Fault, AlarmId.SamplesLost, AlarmId.BatteryLow, AlarmId.BatteryEmpty];

    private readonly long[] _heldUntilUs = new long[Count];

    private int _active;
    private int _batteryMarginMv;

    public void Update(long nowUs)
    {
        int causes = Causes();
        loss.IsUnreported = false;
        if ((causes | _active) == 0)
        {
            return;
        }

        for (int i = 0; i < _alarms.Length; i++)
        {
            int bit = 1 << i;
            if ((causes & bit) != 0)
            {
                _heldUntilUs[i] = nowUs + HoldUs;
            }

            bool active = nowUs < _heldUntilUs[i];
            if (active != ((_active & bit) != 0))
            {
                _active ^= bit;
                state.Alarms.Set(_alarms[i], active);
            }
        }
    }

    private int Causes()
    {
        PatientSignals signals = state.Signals;
        SensorState first = signals.Ecg1.State;
        SensorState second = signals.Ecg2.State;
        int batteryMv = signals.BatteryMv;
        bool isLow = batteryMv != 0 && batteryMv < BatteryLowMv + _batteryMarginMv;
        bool isEmpty = isLow && batteryMv < BatteryEmptyMv + (state.Alarms.IsActive(AlarmId.BatteryEmpty) ? BatteryHysteresisMv : 0);
        _batteryMarginMv = isLow ? BatteryHysteresisMv : 0;
        return (first == SensorState.Faulty || second == SensorState.Faulty ? EcgFaultBit : 0)
            | (first == SensorState.Overloaded || second == SensorState.Overloaded ? EcgOverloadBit : 0)
            | (signals.Infrared.State == SensorState.Faulty ? Spo2FaultBit : 0)
            | (loss.IsUnreported ? SamplesLostBit : 0)
            | (isEmpty ? BatteryEmptyBit : isLow ? BatteryLowBit : 0);
    }
}
