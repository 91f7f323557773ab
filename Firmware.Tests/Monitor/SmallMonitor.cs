using NanoMonitor.Drivers.Hal;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Loop;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Bedside;
using NanoMonitor.Virtual.Patients;
using NanoMonitor.Virtual.Sensors;

namespace NanoMonitor.Firmware.Tests.Monitor;

/// <summary>
/// The firmware on a virtual board that has every sensor and the buzzer, but no LCD, serial port or flash.
/// A whole <see cref="VirtualBoard"/> and the firmware's screen do not fit an ESP32's heap together.
/// </summary>
internal sealed class SmallMonitor : IManagedHeap
{
    public readonly BuzzerModel Buzzer;

    private readonly VirtualClock _clock = new();
    private readonly MonitorLoop _loop;

    public SmallMonitor(IPatient patient, BoardKind kind)
    {
        Buzzer = new BuzzerModel(_clock);
        var hardware = new BoardHardware(kind, _clock, this) { Buzzer = Buzzer };
        new SensorModels(_clock, patient).Connect(hardware);
        _loop = new MonitorLoop(hardware);
    }

    public MonitorState State => _loop.State;

    public void RunFor(int durationMs)
    {
        long endUs = _clock.TimeUs + (durationMs * 1000L);
        while (_clock.TimeUs < endUs)
        {
            _loop.Tick();
        }
    }

    /// <summary>Leaves collection to the runtime, and reports no free bytes.</summary>
    public int Collect() => 0;
}
