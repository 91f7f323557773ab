using System.Threading;
using nanoFramework.Hardware.Esp32;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Esp32.Adapters;

/// <summary>
/// The microsecond timer, set back so that it reads a multiple of 10 ms on each of the runtime's ticks. A sleep counts from the
/// latest tick, so a loop whose deadlines lay between ticks would wake early or late according to how much work it had done.
/// </summary>
internal sealed class Esp32Clock : IClock
{
    private const int TickUs = 10_000;

    private readonly long _timerLeadUs;
    private long _nowUs;

    public Esp32Clock()
    {
        Sleep(1);
        _timerLeadUs = NowUs() % TickUs;
    }

    public long NowUs()
    {
        // On nanoCLR a cast from ulong leaves the value unsigned for >> and %, and so does a local. A field makes it signed.
        _nowUs = (long)HighResTimer.GetCurrent();
        return _nowUs - _timerLeadUs;
    }

    public void Sleep(int durationMs) => Thread.Sleep(durationMs);
}
