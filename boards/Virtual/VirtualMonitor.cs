using System;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Loop;

namespace NanoMonitor.Virtual;

/// <summary>The firmware running on a virtual board. The board's clock runs on through a restart, so the patient's time does too.</summary>
public sealed class VirtualMonitor(VirtualBoard board)
{
    /// <summary>From a reset to the firmware's first instruction: an estimate.</summary>
    public const int BootMs = 1000;

    public readonly VirtualBoard Board = board;

    /// <summary>A restart replaces this, and <see cref="State"/> with it.</summary>
    public MonitorLoop Loop = new(board.Hardware);
    public int Restarts;

    public MonitorState State => Loop.State;

    public long NowMs => Board.Clock.TimeUs / 1000;

    /// <summary>One turn of the loop, and the restart that follows if the watchdog has bitten.</summary>
    public void Tick()
    {
        // A board's MonitorLoop.RunForEver, a tick at a time.
        try
        {
            Loop.Tick();
        }
        catch (Exception)
        {
            if (!Loop.FinishFailedTick())
            {
                throw;
            }
        }

        if (Board.Watchdog.Bite())
        {
            Boot();
        }
    }

    public void RunUntil(long timeMs)
    {
        while (Board.Clock.TimeUs < timeMs * 1000)
        {
            Tick();
        }
    }

    public void RunFor(int durationMs) => RunUntil(NowMs + durationMs);

    /// <summary>The processor does nothing for this long, or until the watchdog resets it.</summary>
    public void Stall(int durationMs)
    {
        long endUs = Board.Clock.TimeUs + (durationMs * 1000L);
        Board.Clock.TimeUs = endUs < Board.Watchdog.DeadlineUs ? endUs : Board.Watchdog.DeadlineUs;
        if (Board.Watchdog.Bite())
        {
            Boot();
        }
    }

    /// <summary>The whole board is without power for this long, and then starts.</summary>
    public void CutPower(int durationMs)
    {
        Board.Bedside.Buzzer.Silence();
        Board.Clock.TimeUs += durationMs * 1000L;
        Board.Sensors.PowerOnReset();
        Board.Bedside.Lcd.LosePower();
        Board.Watchdog.IsSounding = false;
        Board.Watchdog.Restart();
        Boot();
    }

    private void Boot()
    {
        Restarts++;
        Board.Bedside.Buzzer.Silence();
        Board.Clock.Sleep(BootMs);
        Board.Remote.PowerOn();
        Loop = new MonitorLoop(Board.Hardware);
    }
}
