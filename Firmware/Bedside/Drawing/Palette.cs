using System;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Bedside.Drawing;

/// <summary>The colours of the alarm priorities and of the inks. A colour is RGB565.</summary>
internal static class Palette
{
    /// <summary>For dividing lines.</summary>
    public const int Rule = 0x31A7;
    public const int Black = 0;

    /// <summary>Lettering on the priority's colour.</summary>
    public static Ink BannerOf(AlarmPriority priority) => priority switch
    {
        AlarmPriority.High => Ink.WhiteOnRed,
        AlarmPriority.Medium => Ink.BlackOnYellow,
        AlarmPriority.Low => Ink.BlackOnCyan,
        _ => Ink.Panel,
    };

    /// <summary>The priority's colour on black.</summary>
    public static Ink TextOf(AlarmPriority priority) => priority switch
    {
        AlarmPriority.High => Ink.Red,
        AlarmPriority.Medium => Ink.Yellow,
        AlarmPriority.Low => Ink.Cyan,
        _ => Ink.White,
    };

    public static int ColourOf(Ink ink) => ColourAt(InkStrip.Of(ink), InkStrip.SolidOffset);

    public static int BackgroundOf(Ink ink) => ColourAt(InkStrip.Of(ink), InkStrip.BackgroundOffset);

    /// <summary>A run of an ink's colour, no longer than the tallest lane, for a trace to be copied from.</summary>
    public static byte[] Run(Ink ink, int pixels)
    {
        byte[] run = new byte[pixels * 2];
        Array.Copy(InkStrip.Of(ink), InkStrip.SolidOffset, run, 0, run.Length);
        return run;
    }

    public static int ColourAt(byte[] strip, int offset) => (strip[offset] << 8) | strip[offset + 1];
}
