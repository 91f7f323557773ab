using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using NanoMonitor.Virtual;

namespace NanoMonitor.Bench.Tests.Remote;

/// <summary>A virtual monitor behind a real Linux pseudo-terminal, running on a thread of its own until it is disposed of.</summary>
internal sealed class PseudoTerminal : IDisposable
{
    // Faster than this, the board's time-outs would run out while a client was only waiting for the processor.
    private const int TimesRealTime = 3;

    // O_RDWR, O_NOCTTY, O_NONBLOCK and O_CLOEXEC.
    private const int OpenFlags = 0x2 | 0x100 | 0x800 | 0x80000;

    private readonly int _master;
    private readonly Task _pump;
    private volatile bool _isClosing;

    public PseudoTerminal(VirtualMonitor monitor)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Needs a Linux pseudo-terminal.");
        byte[] name = new byte[64];
        _master = OpenMaster(OpenFlags);
        Assert.True(_master >= 0 && Unlock(_master) == 0 && NameOf(_master, name, name.Length) == 0, "No pseudo-terminal could be opened.");
        Path = Encoding.ASCII.GetString(name).TrimEnd('\0');
        _pump = Task.Factory.StartNew(() => Pump(monitor), TaskCreationOptions.LongRunning);
    }

    /// <summary>The device that a client opens, such as /dev/pts/3.</summary>
    public string Path { get; }

    public void Dispose()
    {
        _isClosing = true;
        _pump.Wait();
        Assert.Equal(0, Close(_master));
    }

    [DllImport("libc", EntryPoint = "posix_openpt")]
    private static extern int OpenMaster(int flags);

    [DllImport("libc", EntryPoint = "unlockpt")]
    private static extern int Unlock(int master);

    [DllImport("libc", EntryPoint = "ptsname_r")]
    private static extern int NameOf(int master, byte[] name, nint length);

    [DllImport("libc", EntryPoint = "read")]
    private static extern nint Read(int file, byte[] buffer, nint length);

    [DllImport("libc", EntryPoint = "write")]
    private static extern nint Write(int file, byte[] buffer, nint length);

    [DllImport("libc", EntryPoint = "close")]
    private static extern int Close(int file);

    // While no client has the terminal open, both calls fail and the bytes are lost, as on a cable that leads nowhere.
    private void Pump(VirtualMonitor monitor)
    {
        var serial = monitor.Board.Remote.Serial;
        byte[] buffer = new byte[4096];
        var clock = Stopwatch.StartNew();
        for (long startMs = monitor.NowMs; !_isClosing; Thread.Sleep(5))
        {
            serial.Send(buffer, 0, (int)Math.Max(0, Read(_master, buffer, buffer.Length)));
            monitor.RunUntil(Math.Min(monitor.NowMs + 500, startMs + (clock.ElapsedMilliseconds * TimesRealTime)));
            _ = Write(_master, buffer, serial.Receive(buffer, 0, buffer.Length));
        }
    }
}
