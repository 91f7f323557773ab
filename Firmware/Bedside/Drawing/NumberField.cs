using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Bedside.Drawing;

/// <summary>A reading of up to three digits, or dashes. Only the digits from the first that differs are drawn again.</summary>
internal sealed class NumberField(int x, int y, Font font, Align align = Align.Right)
{
    public const int Dashes = -1;

    private const int Cells = 3;
    private const int Largest = 999;

    private int _shown;
    private Ink? _shownInk;

    public void Show(Painter painter, Reading reading, Ink ink) =>
        Show(painter, !reading.IsValid ? Dashes : reading.Value < 0 ? 0 : reading.Value, ink);

    public void Show(Painter painter, int value, Ink ink)
    {
        if (value != _shown || ink != _shownInk)
        {
            Draw(painter, value > Largest ? Largest : value, ink);
            _shown = value;
            _shownInk = ink;
        }
    }

    private static int DigitsOf(int value) => value > 99 ? 3 : value > 9 ? 2 : value >= 0 ? 1 : 0;

    private void Draw(Painter painter, int value, Ink ink)
    {
        int cell = font.Widths['0'];
        int digits = DigitsOf(value);
        if (digits == 0)
        {
            painter.Write(x, y, Cells * cell, ['-', '-'], font, ink, align);
            return;
        }

        bool isSameShape = ink == _shownInk && digits == DigitsOf(_shown);
        int changed = !isSameShape ? digits : value / 10 == _shown / 10 ? 1 : value / 100 == _shown / 100 ? 2 : 3;
        char[] text = new char[changed];
        for (int i = changed - 1; i >= 0; i--, value /= 10)
        {
            text[i] = (char)('0' + (value % 10));
        }

        int firstCell = !isSameShape ? 0 : (align == Align.Right ? Cells : digits) - changed;
        painter.Write(x + (firstCell * cell), y, (isSameShape ? changed : Cells) * cell, text, font, ink, align);
    }
}
