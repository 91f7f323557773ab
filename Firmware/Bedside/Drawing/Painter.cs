using System;
using NanoMonitor.Drivers.Display;
using NanoMonitor.Firmware.Bedside.Fonts;

namespace NanoMonitor.Firmware.Bedside.Drawing;

/// <summary>
/// A short queue of text and rectangles, drawn a slice at a time. Callers add a few, and only while it is idle.
/// Text is drawn with its whole field in one pass, so it replaces what was there without flicker.
/// </summary>
internal sealed class Painter
{
    public readonly Ili9341 Lcd;
    public readonly Palette Inks;
    public readonly Font SmallFont;
    public readonly Font TextFont;

    public bool IsIdle = true;

    // A tile or a page queues up to eight jobs.
    private const int Capacity = 8;

    // Rough prices in the interpreter's units, by which the work is cut up.
    private const int SliceUnits = 4000;
    private const int OpenUnits = 1700;
    private const int SendUnits = 700;
    private const int CopyUnits = 65;

    private readonly Job[] _jobs;
    private int _count;
    private int _current;
    private int _unitsLeft;

    // Progress through the current job.
    private int _columnsDone;
    private int _charactersDone;
    private int _window = -1;

    public Painter(Ili9341 lcd)
        : this(lcd, new Palette(), new SmallFont(), new TextFont(), Capacity)
    {
    }

    private Painter(Ili9341 lcd, Palette inks, Font smallFont, Font textFont, int capacity)
    {
        Lcd = lcd;
        Inks = inks;
        SmallFont = smallFont;
        TextFont = textFont;
        _jobs = new Job[capacity];
        for (int i = 0; i < capacity; i++)
        {
            _jobs[i] = new Job();
        }
    }

    /// <summary>Another queue, for a part of the screen that must not wait behind this one.</summary>
    public Painter WithOwnQueue(int capacity) => new(Lcd, Inks, SmallFont, TextFont, capacity);

    public void Fill(int x, int y, int width, int height, int colour)
    {
        Job job = _jobs[_count++];
        job.X = x;
        job.Y = y;
        job.Width = width;
        job.Height = height;
        job.Background = colour;
        job.Length = 0;
        IsIdle = false;
    }

    public void Small(int x, int y, int width, string text, Ink ink, Align align = Align.Left) =>
        Write(x, y, width, text.ToCharArray(), SmallFont, ink, align);

    public void Text(int x, int y, int width, string text, Ink ink, Align align = Align.Left) =>
        Write(x, y, width, text.ToCharArray(), TextFont, ink, align);

    /// <summary>What does not fit the field is left out.</summary>
    public void Write(int x, int y, int width, char[] text, Font font, Ink ink, Align align)
    {
        byte[] widths = font.Widths;
        int spare = width;
        int length = 0;
        while (length < text.Length && widths[text[length]] <= spare)
        {
            spare -= widths[text[length++]];
        }

        Job job = _jobs[_count];
        Fill(x, y, width, font.Height, ink.Background);
        job.Text = text;
        job.Length = length;
        job.Font = font;
        job.Ink = ink;
        job.PenX = (spare * (int)align) >> 1;
    }

    /// <summary>Draws for about one tick.</summary>
    public void DrawSlice()
    {
        _unitsLeft = SliceUnits;
        while (!IsIdle && _unitsLeft > (_window == Lcd.WindowNumber ? 0 : OpenUnits))
        {
            Job job = _jobs[_current];
            DrawColumns(job);
            if (_columnsDone == job.Width)
            {
                BeginJob(_current + 1);
            }
        }
    }

    public void Abandon() => BeginJob(_count);

    private void BeginJob(int index)
    {
        IsIdle = index == _count;
        _count = IsIdle ? 0 : _count;
        _current = IsIdle ? 0 : index;
        _columnsDone = _charactersDone = 0;
        _window = -1;
    }

    // As many columns as the buffer holds and the slice allows, ending between two glyphs.
    private void DrawColumns(Job job)
    {
        Ili9341 lcd = Lcd;
        int done = _columnsDone;
        int columns = job.Width - done;
        if (_window != lcd.WindowNumber)
        {
            lcd.Open(job.X + done, job.Y, columns, job.Height);
            _window = lcd.WindowNumber;
            _unitsLeft -= OpenUnits;
        }

        int columnBytes = job.Height * 2;
        columns = columns * columnBytes > Ili9341.BufferBytes ? Ili9341.BufferBytes / columnBytes : columns;
        lcd.Flood(job.Background, columns * columnBytes);
        for (; _charactersDone < job.Length; _charactersDone++)
        {
            char character = job.Text![_charactersDone];
            int column = job.PenX - done;
            int width = job.Font!.Widths[character];
            if (column + width > columns || (_unitsLeft <= 0 && column > 0))
            {
                columns = column < columns ? column : columns;
                break;
            }

            DrawGlyph(job.Font.Glyph(character).ToCharArray(), job.Ink!.Strip, column * columnBytes);
            job.PenX += width;
        }

        lcd.Send(columns * columnBytes);
        _columnsDone = done + columns;
        _unitsLeft -= SendUnits;
    }

    private void DrawGlyph(char[] copies, byte[] strip, int origin)
    {
        byte[] buffer = Lcd.Buffer;
        int end = copies.Length;
        origin--;
        for (int i = 0; i < end; i += Font.CopyCharacters)
        {
            int source = copies[i] - Font.StripBias;
            if (source >= 0)
            {
                Array.Copy(strip, source, buffer, origin + copies[i + 2], copies[i + 1]);
            }
            else
            {
                int to = origin + copies[i + 2];
                Array.Copy(buffer, to + source, buffer, to, copies[i + 1]);
            }
        }

        _unitsLeft -= ((end / Font.CopyCharacters) + 2) * CopyUnits;
    }

    // A rectangle is a field with no text.
    private sealed class Job
    {
        public int X;
        public int Y;
        public int Width;
        public int Height;
        public int Background;
        public char[]? Text;
        public int Length;
        public Font? Font;
        public Ink? Ink;
        public int PenX;
    }
}
