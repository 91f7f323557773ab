using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using System.Threading.Channels;

namespace NanoMonitor.Bench.Panel;

/// <summary>The serial console as a raw TCP socket on 127.0.0.1. It serves one client at a time; the next waits its turn.</summary>
internal sealed partial class ConsolePort : IDisposable
{
    // A client that stops reading loses output, as it would on a serial line, and holds nothing up.
    private static readonly BoundedChannelOptions Backlog = new(4096) { FullMode = BoundedChannelFullMode.DropWrite };
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(10);

    // A client that has only stopped sending, as in `echo '*IDN?' | nc`, still gets its replies for this long.
    private static readonly TimeSpan Linger = TimeSpan.FromSeconds(2);

    private readonly TcpListener _listener;
    private readonly LiveMonitor _live;

    public ConsolePort(int port, LiveMonitor live)
    {
        _live = live;
        _listener = new TcpListener(IPAddress.Loopback, port);
        try
        {
            _listener.Start();
        }
        catch (SocketException failure)
        {
            throw LocalWebHost.PortProblem("--console-port", port, failure);
        }
    }

    public string Address => $"{_listener.LocalEndpoint}";

    public async Task ServeAsync(CancellationToken cancellation)
    {
        while (!cancellation.IsCancellationRequested)
        {
            await UntilHungUp(ServeNextAsync(cancellation));
        }
    }

    public void Dispose() => _listener.Dispose();

    private static async Task UntilHungUp(Task work)
    {
        try
        {
            await work;
        }
        catch (Exception failure) when (failure is IOException or SocketException or OperationCanceledException)
        {
            // Either end may go at any moment.
        }
    }

    private async Task ServeNextAsync(CancellationToken cancellation)
    {
        using var client = await _listener.AcceptTcpClientAsync(cancellation);
        using var connection = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        client.NoDelay = true;
        var output = Channel.CreateBounded<byte[]>(Backlog);
        _live.Use(_ => _live.Cable.Client = output.Writer);
        Task[] directions =
            [ToBoardAsync(client.GetStream(), connection.Token), ToClientAsync(output.Reader, client.GetStream(), connection.Token)];
        await Task.WhenAny(directions);
        await connection.CancelAsync();
        _live.Use(_ => _live.Cable.Client = null);
        await Task.WhenAll(directions.Select(UntilHungUp));
    }

    private async Task ToBoardAsync(NetworkStream stream, CancellationToken cancellation)
    {
        byte[] buffer = new byte[1024];
        int length = await stream.ReadAsync(buffer, cancellation);

        // Any web page can make a browser post to this port, and the console would obey the lines of its body.
        if (HttpRequestLine().IsMatch(Encoding.Latin1.GetString(buffer, 0, length)))
        {
            return;
        }

        for (; length > 0; length = await stream.ReadAsync(buffer, cancellation))
        {
            int sent = 0;
            while ((sent += _live.Use(session => session.Board.Remote.Serial.Send(buffer, sent, length - sent))) < length)
            {
                await Task.Delay(Poll, cancellation);
            }
        }

        for (var waited = TimeSpan.Zero; waited < Linger && !_listener.Pending(); waited += Poll)
        {
            await Task.Delay(Poll, cancellation);
        }
    }

    private static async Task ToClientAsync(ChannelReader<byte[]> output, NetworkStream stream, CancellationToken cancellation)
    {
        await foreach (byte[] bytes in output.ReadAllAsync(cancellation))
        {
            await stream.WriteAsync(bytes, cancellation);
        }
    }

    [GeneratedRegex("^[A-Z]+ /")]
    private static partial Regex HttpRequestLine();
}
