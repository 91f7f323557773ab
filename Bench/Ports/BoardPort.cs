using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using NanoMonitor.Bench.Cli;

namespace NanoMonitor.Bench.Ports;

/// <summary>The host's end of a monitor's console. A port that fails throws <see cref="IOException"/>, and may be opened again.</summary>
internal abstract partial class BoardPort(string name) : IDisposable
{
    public const string HelpName = "serial port or host:port";

    /// <summary>The longest that <see cref="Read"/> waits.</summary>
    protected const int ReadWaitMs = 50;

    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public string Name => name;

    /// <summary>Every wait is timed by this, so that a virtual board can run faster than real time.</summary>
    public virtual TimeSpan Elapsed => _clock.Elapsed;

    /// <summary>The port that a <c>--port</c> option names, not yet open.</summary>
    public static BoardPort Named(string name) => HostAndPort().Match(name) switch
    {
        { Success: true } match when ushort.TryParse(match.Groups["port"].Value, out ushort port) && port > 0 =>
            new SocketPort(name, match.Groups["host"].Value, port),
        { Success: true } => throw new BenchException($"--port {name}: a TCP port is a number from 1 to 65535."),
        _ when string.IsNullOrWhiteSpace(name) || name.All(char.IsAsciiDigit) =>
            throw new BenchException($"--port {name}: give a serial port, such as /dev/ttyUSB0 or COM3, or host:port."),
        _ => new UartPort(name),
    };

    public abstract void Open();

    public abstract void Close();

    /// <summary>Waits briefly for bytes, and returns how many came.</summary>
    public abstract int Read(byte[] buffer);

    public void Write(string text) => Write(Encoding.ASCII.GetBytes(text));

    public abstract void Write(byte[] data);

    public virtual void Wait(TimeSpan duration) => Thread.Sleep(duration);

    public void Dispose() => Close();

    [GeneratedRegex(@"^(\[(?<host>[^\]]+)\]|(?<host>[^/\\:]+)):(?<port>[0-9]+)$")]
    private static partial Regex HostAndPort();
}
