namespace NanoMonitor.Firmware.Bedside.Fonts;

/// <summary>
/// A typeface compiled into block copies, which the interpreter does natively. A glyph's pixels run down each column in turn,
/// as the LCD takes them. Each is a string because a literal stays in flash, where an array's initialiser takes heap for good.
/// </summary>
public abstract class Font(int height, byte[] widths)
{
    // A copy is three characters, in bytes: its source plus this bias, its length, and its destination plus 1, so none is NUL.
    // A source of 0 or more is in the ink's strip of shades; a negative one is that far back in the glyph itself.
    public const int StripBias = 1025;
    public const int CopyCharacters = 3;

    public readonly int Height = height;

    /// <summary>By character code, with the space that follows the glyph. All digits have the same width.</summary>
    public readonly byte[] Widths = widths;

    public abstract string Glyph(char character);
}
