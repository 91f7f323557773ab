using BigGustave;
using NanoMonitor.Virtual.Bedside;

namespace NanoMonitor.Bench.Media;

/// <summary>What the virtual LCD shows, as an image. The model must have been told to <see cref="Ili9341Model.KeepPicture"/>.</summary>
internal static class ScreenImage
{
    /// <param name="lcd">The model.</param>
    /// <param name="scale">Each LCD pixel becomes a square of this side.</param>
    public static byte[] ToPng(Ili9341Model lcd, int scale = 1)
    {
        // Without alpha the library writes a palette, and garbles one of 17 to 256 colours.
        var png = PngBuilder.Create(Ili9341Model.Width * scale, Ili9341Model.Height * scale, hasAlphaChannel: true);
        for (int y = 0; y < Ili9341Model.Height * scale; y++)
        {
            for (int x = 0; x < Ili9341Model.Width * scale; x++)
            {
                png.SetPixel(ColourAt(lcd, x / scale, y / scale), x, y);
            }
        }

        return png.Save();
    }

    /// <summary>Four bytes a pixel, row after row, as a browser's canvas takes them.</summary>
    public static byte[] ToRgba(Ili9341Model lcd)
    {
        byte[] rgba = new byte[Ili9341Model.Width * Ili9341Model.Height * 4];
        for (int i = 0; i < rgba.Length; i += 4)
        {
            var colour = ColourAt(lcd, i / 4 % Ili9341Model.Width, i / 4 / Ili9341Model.Width);
            (rgba[i], rgba[i + 1], rgba[i + 2], rgba[i + 3]) = (colour.R, colour.G, colour.B, byte.MaxValue);
        }

        return rgba;
    }

    public static Pixel ColourAt(Ili9341Model lcd, int x, int y)
    {
        int rgb565 = lcd.PixelAt(x, y);
        return new Pixel((byte)((rgb565 >> 11) * 255 / 31), (byte)(((rgb565 >> 5) & 63) * 255 / 63), (byte)((rgb565 & 31) * 255 / 31));
    }
}
