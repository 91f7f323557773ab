namespace NanoMonitor.Virtual.Patients;

/// <summary>The physical quantities that the sensors meet.</summary>
public enum PatientChannel
{
    /// <summary>µV at the electrodes.</summary>
    Ecg1,
    Ecg2,

    /// <summary>Photocurrent in pA for each mA of LED current: about 500,000 through a finger, and above 6,000,000 with none.</summary>
    Red,
    Infrared,

    /// <summary>Photocurrent from the room's light, in nA.</summary>
    AmbientLight,

    /// <summary>Hundredths of a mmHg.</summary>
    Arterial,

    /// <summary>Chest impedance in mΩ: about 500,000, rising some 1,000 with each breath.</summary>
    Impedance,

    /// <summary>Hundredths of a degree Celsius.</summary>
    Temperature,
}
