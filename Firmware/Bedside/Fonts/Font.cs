namespace NanoMonitor.Firmware.Bedside.Fonts;

/// <summary>
/// A typeface compiled into block copies, which the interpreter does natively. A glyph's pixels run down each column in turn,
/// as the LCD takes them. The glyphs stay in flash, and reach the heap only while they are drawn.
/// </summary>
public abstract class Font(int height, byte[] widths)
{
    // A copy is one int, in bytes: its source (11 bits, signed), length (9 bits) and destination (12 bits).
    // A source of 0 or more is in the ink's strip of shades; a negative one is that far back in the glyph itself.
    public const int SourceShift = 21;
    public const int LengthShift = 12;
    public const int LengthMask = 0x1FF;
    public const int DestinationMask = 0xFFF;

    public readonly int Height = height;

    /// <summary>By character code, with the space that follows the glyph. All digits have the same width.</summary>
    public readonly byte[] Widths = widths;

    public abstract int[] Glyph(char character);
}
