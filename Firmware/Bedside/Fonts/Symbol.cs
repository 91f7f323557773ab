namespace NanoMonitor.Firmware.Bedside.Fonts;

/// <summary>The characters that the lettering fonts draw as icons.</summary>
internal static class Symbol
{
    public const string Pointer = ">";
    public const string Degree = "^";
    public const string Waveform = "~";
    public const string Muted = "&";

    private const char FullSegment = '#';
    private const char EmptySegment = '_';

    /// <summary>A bar graph.</summary>
    public static string Bar(int full, int segments) => new string(FullSegment, full) + new string(EmptySegment, segments - full);
}
