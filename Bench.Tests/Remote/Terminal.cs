using NanoMonitor.Bench.Factory;
using NanoMonitor.Bench.Ports;
using NanoMonitor.Virtual;

namespace NanoMonitor.Bench.Tests.Remote;

/// <summary>Talks to a whole virtual monitor, which runs meanwhile. A refused command throws <see cref="ScpiException"/>.</summary>
internal static class Terminal
{
    public static string Ask(this VirtualMonitor monitor, string query) => ClientOf(monitor).Query(query);

    public static double[] Numbers(this VirtualMonitor monitor, string query, int count) => ClientOf(monitor).Numbers(query, count);

    public static void Tell(this VirtualMonitor monitor, string command) => ClientOf(monitor).Send(command);

    public static string RefusalOf(this VirtualMonitor monitor, string command) =>
        Assert.Throws<ScpiException>(() => monitor.Tell(command)).Message;

    /// <summary>The lines of a listing, which an empty line ends.</summary>
    public static string[] List(this VirtualMonitor monitor, string query)
    {
        var serial = monitor.Board.Remote.Serial;
        serial.Send(query + "\n");
        string text = "\n";
        for (long endMs = monitor.NowMs + 30_000; !text.EndsWith("\n\n", StringComparison.Ordinal); text += serial.ReceiveText())
        {
            Assert.True(monitor.NowMs < endMs, $"The reply to {query} has no end.");
            monitor.Tick();
        }

        return text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    private static ScpiClient ClientOf(VirtualMonitor monitor) => new(new VirtualPort(monitor), CancellationToken.None);
}
