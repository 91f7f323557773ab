using NanoMonitor.Bench.Ports;

namespace NanoMonitor.Bench.Recorder;

/// <summary>Keeps a board streaming. It asks again whenever frames stop, as after a restart, and reopens a port that has gone.</summary>
internal sealed class StreamSource(BoardPort port) : IDisposable
{
    // Longer than any pause in a running stream.
    private static readonly TimeSpan AskInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ReopenInterval = TimeSpan.FromSeconds(0.5);

    // A network link that has died says nothing, and only a new connection finds out.
    private static readonly TimeSpan ReopenAfterSilence = TimeSpan.FromSeconds(15);

    private readonly FrameParser _parser = new();
    private readonly byte[] _buffer = new byte[4096];
    private bool _isOpen;
    private TimeSpan _askDue;
    private TimeSpan _reopenDue;

    public int? ForeignVersion => _parser.ForeignVersion;

    /// <summary>Throws <see cref="IOException"/> if the port cannot be opened.</summary>
    public void Open()
    {
        port.Open();
        _isOpen = true;
        _askDue = port.Elapsed;
        _reopenDue = port.Elapsed + ReopenAfterSilence;
    }

    /// <summary>Waits briefly, and returns the frames that have come.</summary>
    public List<Frame> Read()
    {
        try
        {
            if (!_isOpen || port.Elapsed >= _reopenDue)
            {
                Open();
            }

            if (port.Elapsed >= _askDue)
            {
                // The first line end finishes whatever noise the board has taken for the start of a command.
                port.Write("\nSTReam ON\n");
                _askDue = port.Elapsed + AskInterval;
            }

            var frames = _parser.Feed(_buffer.AsSpan(0, port.Read(_buffer)));
            if (frames.Count > 0)
            {
                _askDue = port.Elapsed + AskInterval;
                _reopenDue = port.Elapsed + ReopenAfterSilence;
            }

            return frames;
        }
        catch (IOException)
        {
            _isOpen = false;
            port.Close();
            port.Wait(ReopenInterval);
            return [];
        }
    }

    /// <summary>Leaves the console fit for a terminal again.</summary>
    public void Dispose()
    {
        try
        {
            port.Write("\nSTReam OFF\n");
        }
        catch (IOException)
        {
            // The link has gone, and the stream costs the board nothing that it cannot spare.
        }
    }
}
