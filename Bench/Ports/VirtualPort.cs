using NanoMonitor.Virtual;

namespace NanoMonitor.Bench.Ports;

/// <summary>The console of a virtual monitor, which runs for as long as the host waits on it.</summary>
internal sealed class VirtualPort(VirtualMonitor monitor) : BoardPort("the virtual board")
{
    public VirtualMonitor Monitor => monitor;

    /// <summary>Called after each tick, for whatever happens at the board meanwhile.</summary>
    public Action? AfterTick { get; set; }

    public override TimeSpan Elapsed => TimeSpan.FromMicroseconds(monitor.Board.Clock.TimeUs);

    public override void Open()
    {
    }

    public override void Close()
    {
    }

    public override int Read(byte[] buffer)
    {
        Tick();
        return monitor.Board.Remote.Serial.Receive(buffer, 0, buffer.Length);
    }

    public override void Write(byte[] data) => monitor.Board.Remote.Serial.Send(data, 0, data.Length);

    public override void Wait(TimeSpan duration)
    {
        for (var end = Elapsed + duration; Elapsed < end;)
        {
            Tick();
        }
    }

    private void Tick()
    {
        monitor.Tick();
        AfterTick?.Invoke();
    }
}
