namespace NanoMonitor.Firmware.Remote.Streaming;

/// <summary>The layout of a stream frame: a header, records, and a <see cref="Checksum"/>. docs/stored-formats.md describes it.</summary>
public static class FrameFormat
{
    /// <summary>The first byte. It is not ASCII, so a frame can be told from the console's text around it.</summary>
    public const byte Marker = 0xA5;
    public const byte Version = 1;

    public const int VersionOffset = 1;

    /// <summary>One byte: the length of the whole frame.</summary>
    public const int LengthOffset = 2;

    /// <summary>Four bytes: frames are numbered from power-on.</summary>
    public const int NumberOffset = 3;

    /// <summary>Five bytes: milliseconds since power-on.</summary>
    public const int TimeOffset = 7;
    public const int HeaderBytes = 12;
    public const int MaxBytes = 255;

    /// <summary>The unit of the times of samples.</summary>
    public const int TimeStepUs = 100;

    /// <summary>The signals from this one on do not fit 16 bits.</summary>
    public const RecordKind FirstWideSignal = RecordKind.Red;

    /// <summary>Stands for a reading that the monitor does not show.</summary>
    public const int NoNumber = -0x2000;

    /// <summary>The alarm mask travels in three numbers of this many bits, lowest first.</summary>
    public const int MaskPartBits = 21;
}
