using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Bedside.Drawing;

/// <summary>The customary colours of the parameters and of the alarm priorities.</summary>
internal sealed class Palette
{
    /// <summary>RGB565, for dividing lines.</summary>
    public const int Rule = 0x31A7;
    public const int Black = 0;

    public readonly Ink Green = new(0x20F050);
    public readonly Ink Cyan = new(0x20E0FF);
    public readonly Ink Red = new(0xFF5050);
    public readonly Ink Yellow = new(0xFFE020);
    public readonly Ink White = new(0xFFFFFF);
    public readonly Ink Grey = new(0xA0A8B0);

    /// <summary>For headings, and for an alarm row that is empty or only advises.</summary>
    public readonly Ink Panel = new(0xE8ECF0, 0x283040);

    private readonly Ink _high = new(0xFFFFFF, 0xE00010);
    private readonly Ink _medium = new(0x000000, 0xFFE020);
    private readonly Ink _low = new(0x000000, 0x20E0FF);

    /// <summary>Lettering on the priority's colour.</summary>
    public Ink BannerOf(AlarmPriority priority) => priority switch
    {
        AlarmPriority.High => _high,
        AlarmPriority.Medium => _medium,
        AlarmPriority.Low => _low,
        _ => Panel,
    };

    /// <summary>The priority's colour on black.</summary>
    public Ink TextOf(AlarmPriority priority) => priority switch
    {
        AlarmPriority.High => Red,
        AlarmPriority.Medium => Yellow,
        AlarmPriority.Low => Cyan,
        _ => White,
    };
}
