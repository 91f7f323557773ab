namespace NanoMonitor.Firmware.Remote.Scpi;

/// <summary>The text of one item of a <see cref="Listing"/>, or null to leave it out.</summary>
internal delegate string? ItemText(long index);

/// <summary>A long reply, made a few items at a time so that no turn of the console is long.</summary>
internal sealed class Listing : IOperation
{
    /// <summary>Stands for the host's own line end.</summary>
    public const char NewLine = '\n';

    private const int CharactersPerTurn = 24;
    private const int ItemsPerTurn = 12;

    private readonly ItemText _textOf;
    private readonly long _end;
    private readonly bool _asLines;
    private long _next;
    private bool _started;

    private Listing(long first, long end, ItemText textOf, bool asLines)
    {
        _next = first;
        _end = end;
        _textOf = textOf;
        _asLines = asLines;
    }

    /// <summary>One reply line, with commas between the items; <c>none</c> if there are no items.</summary>
    public static Listing OfValues(int count, ItemText textOf) => new(0, count, textOf, false);

    /// <summary>A line for each item. The reply's own line end then makes the empty line that marks the end.</summary>
    public static Listing OfLines(long first, long end, ItemText textOf) => new(first, end, textOf, true);

    public bool Continue(Request request, long nowUs)
    {
        string text = "";
        for (int i = 0; i < ItemsPerTurn && _next < _end && text.Length < CharactersPerTurn; i++)
        {
            string? item = _textOf(_next++);
            if (item != null)
            {
                text += _asLines ? item + "\n" : _started ? "," + item : item;
                _started = true;
            }
        }

        request.Reply = _next == _end && !_started && !_asLines ? "none" : text;
        return _next == _end;
    }
}
