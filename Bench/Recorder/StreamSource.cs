using NanoMonitor.Bench.Ports;

namespace NanoMonitor.Bench.Recorder;

/// <summary>
/// Keeps a board streaming. It asks again whenever frames stop, as after a restart, and reopens a port that has gone.
/// After a silence the cable may be in another monitor, so frames are held back until one of them says whose they are.
/// </summary>
internal sealed class StreamSource(BoardPort port) : IDisposable
{
    // More than the frames from one set-up frame to the next, for a board that sends but cannot hear.
    private const int MostHeldFrames = 128;

    // Longer than any pause in a running stream.
    private static readonly TimeSpan AskInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan ReopenInterval = TimeSpan.FromSeconds(0.5);

    // A network link that has died says nothing, and only a new connection finds out.
    private static readonly TimeSpan ReopenAfterSilence = TimeSpan.FromSeconds(15);

    private readonly FrameParser _parser = new();
    private readonly byte[] _buffer = new byte[4096];
    private List<Frame> _held = [];
    private bool _isOpen;
    private bool _isIdentified;
    private TimeSpan _askDue;
    private TimeSpan _reopenDue;

    public int? ForeignVersion => _parser.ForeignVersion;

    /// <summary>Throws <see cref="IOException"/> if the port cannot be opened.</summary>
    public void Open()
    {
        port.Open();
        _isOpen = true;
        _isIdentified = false;
        _askDue = port.Elapsed;
        _reopenDue = port.Elapsed + ReopenAfterSilence;
    }

    /// <summary>Waits briefly, and returns the frames that have come. The first after a silence include a set-up frame.</summary>
    public List<Frame> Read()
    {
        try
        {
            if (!_isOpen)
            {
                Open();
            }

            // Reading comes first, so that a PC that was itself held up does not take that for the board's silence.
            var frames = Admit(_parser.Feed(_buffer.AsSpan(0, port.Read(_buffer))));
            if (port.Elapsed >= _reopenDue)
            {
                Open();
            }

            if (port.Elapsed >= _askDue)
            {
                // The first line end finishes whatever noise the board has taken for the start of a command.
                port.Write("\nSTReam ON\n");
                _isIdentified = false;
                _askDue = port.Elapsed + AskInterval;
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

    private List<Frame> Admit(List<Frame> arrived)
    {
        if (arrived.Count == 0)
        {
            return arrived;
        }

        _reopenDue = port.Elapsed + ReopenAfterSilence;
        _isIdentified |= arrived.Exists(frame => frame.Setup != null);
        _held = [.. _held.TakeLast(MostHeldFrames), .. arrived];
        if (!_isIdentified)
        {
            return [];
        }

        _askDue = port.Elapsed + AskInterval;
        (var admitted, _held) = (_held, []);
        return admitted;
    }
}
