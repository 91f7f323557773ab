using System.Threading;
using nanoFramework.Hardware.Esp32;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Esp32.Adapters;

internal sealed class Esp32Clock : IClock
{
    private long _nowUs;

    public long NowUs()
    {
        // On nanoCLR a cast from ulong leaves the value unsigned for >> and %, and so does a local. A field makes it signed.
        _nowUs = (long)HighResTimer.GetCurrent();
        return _nowUs;
    }

    public void Sleep(int durationMs) => Thread.Sleep(durationMs);
}
