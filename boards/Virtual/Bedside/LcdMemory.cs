using System;

namespace NanoMonitor.Virtual.Bedside;

/// <summary>The ILI9341's frame memory: 320 pages of 240 pixels, with its write window and its scrolling.</summary>
internal sealed class LcdMemory
{
    public const int Pages = 320;
    public const int Columns = 240;

    /// <summary>RGB565, high byte first, page after page. Null where the heap has no room for it.</summary>
    public byte[]? Bytes;

    public int FirstColumn;
    public int LastColumn;
    public int FirstPage;
    public int LastPage;
    public int ScrollTop;
    public int ScrollPages;
    public int ScrollStart;

    // The window as it was when the write began, and the bytes that it has taken since.
    private int _origin;
    private int _lineBytes;
    private int _windowBytes;
    private int _written;

    public void Reset()
    {
        FirstColumn = FirstPage = ScrollTop = ScrollStart = 0;
        LastColumn = Columns - 1;
        LastPage = Pages - 1;
        ScrollPages = Pages;
        _windowBytes = 0;
    }

    /// <summary>Memory holds rubbish after power-up, so whatever the firmware forgets to paint shows.</summary>
    public void Scramble()
    {
        for (int i = 0; Bytes != null && i < Bytes.Length; i++)
        {
            Bytes[i] = (byte)((i * 73) ^ (i >> 5));
        }
    }

    public void BeginWrite()
    {
        _origin = ((FirstPage * Columns) + FirstColumn) * 2;
        _lineBytes = (LastColumn - FirstColumn + 1) * 2;
        _windowBytes = _lineBytes * (LastPage - FirstPage + 1);
        _written = 0;
    }

    /// <summary>False, with nothing written, if the pixels do not fit what is left of the window.</summary>
    public bool Write(byte[] data, int offset, int length)
    {
        if (length > _windowBytes - _written)
        {
            return false;
        }

        for (int done = 0; Bytes != null && done < length;)
        {
            int line = (_written + done) / _lineBytes;
            int within = _written + done - (line * _lineBytes);
            int count = _lineBytes - within < length - done ? _lineBytes - within : length - done;
            Array.Copy(data, offset + done, Bytes, _origin + (line * Columns * 2) + within, count);
            done += count;
        }

        _written += length;
        return true;
    }

    /// <summary>The page that the panel shows on one of its lines.</summary>
    public int PageShownAt(int line) =>
        line < ScrollTop || line >= ScrollTop + ScrollPages
            ? line
            : ScrollTop + ((line + ScrollStart - (2 * ScrollTop) + (Pages * ScrollPages)) % ScrollPages);
}
