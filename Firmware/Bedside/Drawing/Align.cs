namespace NanoMonitor.Firmware.Bedside.Drawing;

/// <summary>Where text sits in its field: the number is how many halves of the spare width come before it.</summary>
internal enum Align
{
    Left,
    Centre,
    Right,
}
