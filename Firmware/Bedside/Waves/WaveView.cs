namespace NanoMonitor.Firmware.Bedside.Waves;

/// <summary>How a page shows the live waves.</summary>
internal enum WaveView
{
    Hidden,

    /// <summary>The first lead alone, along the top, wiped by a moving gap.</summary>
    Sweep,

    /// <summary>Every wave, moved along by the LCD.</summary>
    Scroll,
}
