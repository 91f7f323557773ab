using BigGustave;
using NanoMonitor.Bench.Media;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Virtual.Bedside;

namespace NanoMonitor.Bench.Tests.Bedside;

/// <summary>
/// Compares the LCD with a picture in Snapshots/. With NANOMON_RECORD=1 it replaces the picture instead.
/// A failure leaves the recorded screen, the new one and their difference side by side in one file.
/// </summary>
internal static class Snapshot
{
    public static readonly string Folder = Checkout.PathOf("Bench.Tests/Bedside/Snapshots");

    private const int Width = Ili9341Model.Width;
    private const int Height = Ili9341Model.Height;

    public static void Check(string name, Ili9341Model lcd)
    {
        string path = Path.Combine(Folder, name + ".png");
        if (Environment.GetEnvironmentVariable("NANOMON_RECORD") == "1")
        {
            File.WriteAllBytes(path, ScreenImage.ToPng(lcd));
        }

        Assert.True(File.Exists(path), $"There is no snapshot of {name}. NANOMON_RECORD=1 records it.");
        if (Difference(File.ReadAllBytes(path), lcd, Path.Combine(AppContext.BaseDirectory, name + ".difference.png")) is { } report)
        {
            Assert.Fail($"{report} If the change is meant, run the test again with NANOMON_RECORD=1.");
        }
    }

    /// <summary>Null if the screen is as recorded.</summary>
    public static string Difference(byte[] recordedPng, Ili9341Model lcd, string picturePath)
    {
        var recorded = Png.Open(recordedPng);
        var places = Enumerable.Range(0, Width * Height).Select(i => (X: i % Width, Y: i / Width)).ToList();
        var changed = places.Where(p => !recorded.GetPixel(p.X, p.Y).Equals(ScreenImage.ColourAt(lcd, p.X, p.Y))).ToHashSet();
        if (changed.Count == 0)
        {
            return null;
        }

        var picture = PngBuilder.Create(3 * Width, Height, hasAlphaChannel: true);
        foreach (var (x, y) in places)
        {
            var now = ScreenImage.ColourAt(lcd, x, y);
            byte dim = (byte)((now.R + now.G + now.B) / 9);
            picture.SetPixel(recorded.GetPixel(x, y), x, y).SetPixel(now, Width + x, y);
            picture.SetPixel(changed.Contains((x, y)) ? new Pixel(255, 0, 255) : new Pixel(dim, dim, dim), (2 * Width) + x, y);
        }

        File.WriteAllBytes(picturePath, picture.Save());
        return $"{changed.Count} pixels differ, within x {changed.Min(p => p.X)}-{changed.Max(p => p.X)} and " +
            $"y {changed.Min(p => p.Y)}-{changed.Max(p => p.Y)}. Recorded, present and difference: {picturePath}.";
    }
}
