using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Bedside.Drawing;

/// <summary>Draws readings from -99 to 999, or dashes. Only the digits from the first that differs are drawn again.</summary>
internal static class Numbers
{
    public const int Dashes = Least - 1;

    private const int Cells = 3;
    private const int Least = -99;
    private const int Largest = 999;

    // What a field shows is kept as one number: its ink above its value. 0 is a field that has not been drawn.
    private const int InkShift = 16;
    private const int ValueMask = (1 << InkShift) - 1;
    private const int ValueBias = 1 - Dashes;

    /// <summary>The value to show, or <see cref="Dashes"/>.</summary>
    public static int Of(Reading reading) => !reading.IsValid ? Dashes : reading.Value < Least ? Least : reading.Value;

    /// <summary>The caller keeps <paramref name="shown"/> for each field, starting at 0.</summary>
    public static void Show(Painter painter, ref int shown, int value, Ink ink, int x, int y, Font font, Align align)
    {
        value = value > Largest ? Largest : value;
        int content = ((int)ink << InkShift) | (value + ValueBias);
        if (content != shown)
        {
            int oldValue = shown >> InkShift == (int)ink ? (shown & ValueMask) - ValueBias : Dashes;
            shown = content;
            Draw(painter, oldValue, value, ink, x, y, font, align);
        }
    }

    // 0 for dashes and negative numbers, which are always drawn whole.
    private static int DigitsOf(int value) => value > 99 ? 3 : value > 9 ? 2 : value >= 0 ? 1 : 0;

    private static void Draw(Painter painter, int oldValue, int value, Ink ink, int x, int y, Font font, Align align)
    {
        int cell = font.Widths['0'];
        int digits = DigitsOf(value);
        if (digits == 0)
        {
            painter.Write(x, y, Cells * cell, (value == Dashes ? "--" : value.ToString()).ToCharArray(), font, ink, align);
            return;
        }

        bool isSameShape = digits == DigitsOf(oldValue);
        int changed = !isSameShape ? digits : value / 10 == oldValue / 10 ? 1 : value / 100 == oldValue / 100 ? 2 : 3;
        char[] text = new char[changed];
        for (int i = changed - 1; i >= 0; i--, value /= 10)
        {
            text[i] = (char)('0' + (value % 10));
        }

        int firstCell = !isSameShape ? 0 : (align == Align.Right ? Cells : digits) - changed;
        painter.Write(x + (firstCell * cell), y, (isSameShape ? changed : Cells) * cell, text, font, ink, align);
    }
}
