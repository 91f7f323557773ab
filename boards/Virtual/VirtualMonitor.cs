using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Loop;

namespace NanoMonitor.Virtual;

/// <summary>The firmware running on a virtual board.</summary>
public sealed class VirtualMonitor(VirtualBoard board)
{
    public readonly VirtualBoard Board = board;
    public MonitorLoop Loop = new(board.Hardware);

    public MonitorState State => Loop.State;

    public long NowMs => Board.Clock.TimeUs / 1000;

    public void RunUntil(long timeMs)
    {
        while (Board.Clock.TimeUs < timeMs * 1000)
        {
            Loop.Tick();
        }
    }

    public void RunFor(int durationMs) => RunUntil(NowMs + durationMs);
}
