namespace NanoMonitor.Firmware.Loop;

/// <summary>The stages of the loop. Only <see cref="Console"/> and those after it run in factory mode.</summary>
public enum StageId
{
    Sound,
    Acquisition,
    Ecg,
    Parameters,
    Cardiac,
    Screen,
    Console,
    Storage,
    Housekeeping,
}
