namespace NanoMonitor.Firmware.Remote.Streaming;

/// <summary>The first byte of each record in a frame.</summary>
public enum RecordKind
{
    // A block of one signal's samples.
    Ecg1,
    Ecg2,
    Arterial,
    Red,
    Infrared,
    Impedance,

    Pace = 16,
    Event,
    Numbers,
    Setup,
}
