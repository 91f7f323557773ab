using NanoMonitor.Drivers.Analog;
using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Dsp.Timing;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>The Analog board's ECG: read every 10 ms, cleaned of mains hum, and interpolated to 200 samples a second.</summary>
internal sealed class AnalogEcgSource(Ad8232Driver amplifier, Signal signal, SampleLoss loss)
    : AdcSource(amplifier.Channel, signal, MaxBridgeUs, loss)
{
    // A QRS could hide in a longer wait.
    private const int MaxBridgeUs = 50_000;

    // 0.4 s. A tall QRS clips too, but never for this long.
    private const int StuckBlocks = 5;

    // The amplifier's fast restore, after a lead is put back or an overload ends.
    private const int RestoreUs = 300_000;

    private readonly MainsCanceller _hum50 = new(50);
    private readonly MainsCanceller _hum60 = new(60);
    private long _restoredUs;
    private SensorState _trouble;
    private int _rail;
    private int _railedBlocks;

    protected override SensorState Inspect(long nowUs)
    {
        bool isLeadOff = amplifier.IsLeadOff();
        int rail = Rail();
        _railedBlocks = rail == 0 ? 0 : rail == _rail ? IntMath.Min(_railedBlocks + 1, StuckBlocks) : 1;
        _rail = rail;
        if (isLeadOff || _railedBlocks == StuckBlocks || FlatBlocks >= StuckBlocks)
        {
            _trouble = isLeadOff ? SensorState.Detached : _railedBlocks > 0 ? SensorState.Overloaded : SensorState.Faulty;
            _restoredUs = nowUs + RestoreUs;
        }

        if (nowUs < _restoredUs)
        {
            return _trouble;
        }

        int[] readings = Readings;
        long[] timesUs = TimesUs;
        for (int i = 0; i < BlockLength; i++)
        {
            readings[i] = Ad8232Driver.ElectrodeUv(readings[i]);
            timesUs[i] -= Ad8232Driver.DelayUs;
        }

        _hum50.Clean(readings, timesUs, BlockLength);
        _hum60.Clean(readings, timesUs, BlockLength);
        return SensorState.Live;
    }

    // 1 or -1 for the rail that most of the block is on, or 0. After a shock, fast restore keeps pulling the output off the
    // rail for a moment. Coarse fibrillation, which must get through, clips on each rail in turn.
    private int Rail()
    {
        int balance = 0;
        foreach (int raw in Readings)
        {
            balance += raw == Esp32Adc.FullScale ? 1 : raw == 0 ? -1 : 0;
        }

        return balance > BlockLength / 2 ? 1 : balance < -BlockLength / 2 ? -1 : 0;
    }
}
