namespace NanoMonitor.Firmware.Core.Measurements;

public static class ReadingStatusText
{
    /// <summary>What the screen shows beside the dashes: at most 13 characters.</summary>
    public static string Of(ReadingStatus status) => status switch
    {
        ReadingStatus.NoSensor => "No sensor",
        ReadingStatus.Searching => "Searching",
        ReadingStatus.SensorOff => "Sensor off",
        ReadingStatus.SensorFault => "Sensor fault",
        ReadingStatus.Noisy => "Noisy",
        ReadingStatus.Movement => "Movement",
        ReadingStatus.AdjustSensor => "Adjust sensor",
        ReadingStatus.AmbientLight => "Room light",
        ReadingStatus.NoPulse => "No pulse",
        ReadingStatus.Flushing => "Flushing",
        ReadingStatus.BloodDraw => "Blood draw",
        ReadingStatus.Damped => "Damped",
        ReadingStatus.OpenToAir => "Open to air",
        ReadingStatus.Shorted => "Shorted",
        ReadingStatus.OutOfRange => "Out of range",
        ReadingStatus.Stale => "No update",
        _ => "",
    };
}
