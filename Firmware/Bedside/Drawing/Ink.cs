using NanoMonitor.Firmware.Bedside.Fonts;

namespace NanoMonitor.Firmware.Bedside.Drawing;

/// <summary>A colour on a background, as the ready-made pixels that glyphs and traces are copied from.</summary>
internal sealed class Ink
{
    /// <summary>Where a solid run of the colour starts in <see cref="Strip"/>. It is as long as the tallest lane.</summary>
    public const int SolidOffset = ShadeStrip.SolidStart * 2;

    /// <summary>RGB565.</summary>
    public readonly int Colour;
    public readonly int Background;
    public readonly byte[] Strip;

    /// <summary>The colours are given as 0xRRGGBB.</summary>
    public Ink(int rgb, int backgroundRgb = 0)
    {
        int[] colours = new int[ShadeStrip.FullShade + 1];
        for (int shade = 0; shade < colours.Length; shade++)
        {
            colours[shade] = (Mix(rgb >> 16, backgroundRgb >> 16, shade) >> 3 << 11)
                | (Mix(rgb >> 8, backgroundRgb >> 8, shade) >> 2 << 5) | (Mix(rgb, backgroundRgb, shade) >> 3);
        }

        Background = colours[0];
        Colour = colours[ShadeStrip.FullShade];
        byte[] shades = ShadeStrip.Shades();
        byte[] strip = Strip = new byte[shades.Length * 2];
        int at = 0;
        foreach (byte shade in shades)
        {
            int colour = colours[shade];
            strip[at++] = (byte)(colour >> 8);
            strip[at++] = (byte)colour;
        }
    }

    private static int Mix(int front, int back, int shade) =>
        (((front & 0xFF) * shade) + ((back & 0xFF) * (ShadeStrip.FullShade - shade))) / ShadeStrip.FullShade;
}
