using System;
using NanoMonitor.Drivers.Display;
using NanoMonitor.Firmware.Bedside.Fonts;

namespace NanoMonitor.Firmware.Bedside.Drawing;

/// <summary>
/// A queue of text and rectangles, drawn a slice at a time. Callers add a few, and only while it is idle, so it stays short.
/// Text is drawn with its whole field in one pass, so it replaces what was there without flicker.
/// </summary>
internal sealed class Painter(Ili9341 lcd, Font smallFont, Font textFont)
{
    public readonly Ili9341 Lcd = lcd;
    public readonly Font SmallFont = smallFont;
    public readonly Font TextFont = textFont;

    public bool IsIdle = true;

    // Rough prices in the interpreter's units, by which the work is cut up.
    private const int SliceUnits = 4000;
    private const int OpenUnits = 1700;
    private const int SendUnits = 700;
    private const int CopyUnits = 65;

    private Job? _first;
    private Job? _last;
    private int _unitsLeft;

    // Progress through the first job.
    private int _charactersDone;
    private int _window = -1;

    public void Fill(int x, int y, int width, int height, int colour)
    {
        var job = new Job { X = x, Y = y, Width = width, Height = height, Colour = colour };
        if (IsIdle)
        {
            _first = job;
        }
        else
        {
            _last!.Next = job;
        }

        _last = job;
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
        for (int i = 0; i < text.Length && widths[text[i]] <= spare; i++)
        {
            spare -= widths[text[i]];
        }

        Fill(x, y, width, font.Height, Palette.Black);
        Job job = _last!;
        job.Text = text;
        job.Font = font;
        job.Ink = ink;
        job.Indent = (spare * (int)align) >> 1;
    }

    /// <summary>Draws for about one tick.</summary>
    public void DrawSlice()
    {
        _unitsLeft = SliceUnits;
        while (!IsIdle && _unitsLeft > (_window == Lcd.WindowNumber ? 0 : OpenUnits))
        {
            Job job = _first!;
            DrawColumns(job);
            if (job.Width == 0)
            {
                Begin(job.Next);
            }
        }
    }

    public void Abandon() => Begin(null);

    private void Begin(Job? job)
    {
        _first = job;
        IsIdle = job == null;
        _last = IsIdle ? null : _last;
        _charactersDone = 0;
        _window = -1;
    }

    // Takes as many columns off the left of a job as the buffer holds and the slice allows.
    private void DrawColumns(Job job)
    {
        Ili9341 lcd = Lcd;
        if (_window != lcd.WindowNumber)
        {
            lcd.Open(job.X, job.Y, job.Width, job.Height);
            _window = lcd.WindowNumber;
            _unitsLeft -= OpenUnits;
        }

        int columnBytes = job.Height * 2;
        int columns = job.Width * columnBytes > Ili9341.BufferBytes ? Ili9341.BufferBytes / columnBytes : job.Width;
        if (job.Text == null)
        {
            lcd.Flood(job.Colour, columns * columnBytes);
        }
        else
        {
            columns = DrawText(job, job.Text, columns, columnBytes);
        }

        lcd.Send(columns * columnBytes);
        job.X += columns;
        job.Width -= columns;
        _unitsLeft -= SendUnits;
    }

    // Returns the columns that are ready, which end between two glyphs.
    private int DrawText(Job job, char[] text, int columns, int columnBytes)
    {
        byte[] strip = InkStrip.Of(job.Ink);
        Lcd.Flood(Palette.ColourAt(strip, InkStrip.BackgroundOffset), columns * columnBytes);
        Font font = job.Font!;
        int column = job.Indent;
        for (; _charactersDone < text.Length; _charactersDone++)
        {
            char character = text[_charactersDone];
            int end = column + font.Widths[character];
            if (end > columns || (_unitsLeft <= 0 && column > 0))
            {
                // A glyph that overhangs the field is never drawn: the field is used up around it.
                columns = column < columns && end <= job.Width ? column : columns;
                break;
            }

            DrawGlyph(font.Glyph(character).ToCharArray(), strip, column * columnBytes);
            column = end;
        }

        job.Indent = column - columns;
        return columns;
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

    // A rectangle of one colour, or a field of text.
    private sealed class Job
    {
        public int X;
        public int Y;
        public int Width;
        public int Height;
        public int Colour;
        public char[]? Text;
        public Font? Font;
        public Ink Ink;

        /// <summary>From <see cref="X"/> to the next glyph.</summary>
        public int Indent;
        public Job? Next;
    }
}
