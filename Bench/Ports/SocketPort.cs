using System.Net.Sockets;

namespace NanoMonitor.Bench.Ports;

/// <summary>A console behind a raw TCP socket: a serial device server, or <c>run --console-port</c>.</summary>
internal sealed class SocketPort(string name, string host, int port) : BoardPort(name)
{
    private const int ConnectWaitMs = 3_000;

    private TcpClient? _client;

    private TcpClient Client => _client ?? throw new IOException("the connection is not open");

    public override void Open()
    {
        Close();
        var client = new TcpClient { NoDelay = true, SendTimeout = ConnectWaitMs };
        try
        {
            using var limit = new CancellationTokenSource(ConnectWaitMs);
            client.ConnectAsync(host, port, limit.Token).AsTask().GetAwaiter().GetResult();
            _client = client;
        }
        catch (Exception problem) when (problem is SocketException or OperationCanceledException or ArgumentException)
        {
            client.Dispose();
            throw new IOException(problem is SocketException ? $"cannot connect ({problem.Message})" : "cannot connect", problem);
        }
    }

    public override void Close()
    {
        _client?.Dispose();
        _client = null;
    }

    public override int Read(byte[] buffer)
    {
        if (!Client.Client.Poll(TimeSpan.FromMilliseconds(ReadWaitMs), SelectMode.SelectRead))
        {
            return 0;
        }

        int count = Client.Client.Receive(buffer, SocketFlags.None, out _);
        return count > 0 ? count : throw new IOException("the connection was closed");
    }

    public override void Write(byte[] data)
    {
        if (Client.Client.Send(data, SocketFlags.None, out _) < data.Length)
        {
            throw new IOException("the connection was closed");
        }
    }
}
