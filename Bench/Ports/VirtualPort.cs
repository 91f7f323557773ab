using NanoMonitor.Virtual;

namespace NanoMonitor.Bench.Ports;

/// <summary>The console of a virtual monitor, which runs for as long as the host waits on it.</summary>
/// <param name="monitor">The monitor.</param>
/// <param name="tick">Moves it on by one tick, if more is to happen in one than the monitor's own.</param>
internal sealed class VirtualPort(VirtualMonitor monitor, Action? tick = null) : BoardPort("the virtual board")
{
    private readonly Action _tick = tick ?? monitor.Tick;

    public override TimeSpan Elapsed => TimeSpan.FromMicroseconds(monitor.Board.Clock.TimeUs);

    public override void Open()
    {
    }

    public override void Close()
    {
    }

    public override int Read(byte[] buffer)
    {
        _tick();
        return monitor.Board.Remote.Serial.Receive(buffer, 0, buffer.Length);
    }

    public override void Write(byte[] data) => monitor.Board.Remote.Serial.Send(data, 0, data.Length);

    public override void Wait(TimeSpan duration)
    {
        for (var end = Elapsed + duration; Elapsed < end;)
        {
            _tick();
        }
    }
}
