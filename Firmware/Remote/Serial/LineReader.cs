using System;
using NanoMonitor.Drivers.Hal;
using NanoMonitor.Firmware.Remote.Scpi;

namespace NanoMonitor.Firmware.Remote.Serial;

/// <summary>
/// Turns the UART's bytes into lines, a bounded amount of work at a time. A line that is too long, holds anything but
/// printable ASCII or may have lost bytes is dropped whole, so that no remnant can pass for a command.
/// </summary>
internal sealed class LineReader(ISerialLink? link, Transmitter output, ErrorQueue errors)
{
    public bool Echo;

    /// <summary>The bytes received and not yet looked at.</summary>
    public int Waiting;

    private const int MaxLineLength = 120;

    // Smaller than the UART's own buffer, so this one is seen to fill whenever that one has lost bytes.
    private const int BufferBytes = 1024;
    private const int BytesPerTurn = 48;
    private const int Backspace = 0x08;
    private const int Delete = 0x7F;
    private const byte LineFeed = (byte)'\n';
    private const byte Return = (byte)'\r';

    private readonly byte[] _buffer = new byte[BufferBytes];
    private readonly char[] _line = new char[MaxLineLength];
    private int _length;
    private ScpiError _lineError;
    private bool _endedWithReturn;
    private bool _afterReturn;
    private bool _flooded;

    /// <summary>A script that ends its lines with LF gets LF back; a terminal, which sends CR, gets CRLF.</summary>
    public string LineEnd => _endedWithReturn || Echo ? "\r\n" : "\n";

    /// <summary>Empties the UART. True if anything had arrived.</summary>
    public bool Receive()
    {
        int received = link == null ? 0 : link.Read(_buffer, Waiting, BufferBytes - Waiting);
        if (received == 0)
        {
            _flooded = false;
            return false;
        }

        Waiting += received;
        if (Waiting == BufferBytes && !_flooded)
        {
            _flooded = true;
            errors.Add(ScpiError.InputBufferOverrun);
        }

        // Nothing is believed until the cable has gone quiet, nor is the rest of a line that the flood had begun.
        if (_flooded)
        {
            bool isInMidLine = _buffer[Waiting - 1] is not (Return or LineFeed);
            Clear();
            _lineError = isInMidLine ? ScpiError.InputBufferOverrun : ScpiError.None;
        }

        return true;
    }

    /// <summary>The next good line, or null if none has ended yet.</summary>
    public string? NextLine()
    {
        int limit = Waiting < BytesPerTurn ? Waiting : BytesPerTurn;
        int used = TakePrintable(limit);
        string? line = null;
        if (used < limit)
        {
            line = TakeControl(_buffer[used++]);
        }

        // Rubbish is skipped in runs, and the LF of a CRLF at once, so that neither costs a turn for each byte.
        while (used < limit
            && (_afterReturn ? _buffer[used] == LineFeed : _lineError != ScpiError.None && _buffer[used] is not (Return or LineFeed)))
        {
            _afterReturn = false;
            used++;
        }

        Waiting -= used;
        Array.Copy(_buffer, used, _buffer, 0, Waiting);
        return line;
    }

    public void Clear()
    {
        Waiting = 0;
        _length = 0;
        _afterReturn = false;
        _lineError = ScpiError.None;
    }

    private int TakePrintable(int limit)
    {
        byte[] buffer = _buffer;
        char[] line = _line;
        int length = _length;
        int used = 0;
        for (; used < limit; used++)
        {
            int value = buffer[used];
            if (value is < ' ' or >= Delete)
            {
                break;
            }

            if (length == MaxLineLength)
            {
                _lineError = ScpiError.InputBufferOverrun;
            }
            else
            {
                line[length++] = (char)value;
            }
        }

        if (Echo && length > _length)
        {
            output.AddText(new string(line, _length, length - _length));
        }

        _afterReturn &= used == 0;
        _length = length;
        return used;
    }

    private string? TakeControl(int value)
    {
        bool completesCrLf = _afterReturn && value == LineFeed;
        _afterReturn = value == Return;
        switch (value)
        {
            case Return or LineFeed:
                return completesCrLf ? null : EndLine();
            case Backspace or Delete when _length > 0:
                _length--;
                Show("\b \b");
                break;
            case '\t' when _length < MaxLineLength:
                _line[_length++] = ' ';
                Show(" ");
                break;
            case not (Backspace or Delete):
                _lineError = ScpiError.InvalidCharacter;
                break;
        }

        return null;
    }

    private string? EndLine()
    {
        Show("\r\n");
        string? line = _length > 0 && _lineError == ScpiError.None ? new string(_line, 0, _length) : null;
        errors.Add(_lineError);
        _endedWithReturn = _afterReturn;
        _length = 0;
        _lineError = ScpiError.None;
        return line;
    }

    private void Show(string text)
    {
        if (Echo)
        {
            output.AddText(text);
        }
    }
}
