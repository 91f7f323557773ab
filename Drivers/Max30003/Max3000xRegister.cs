namespace NanoMonitor.Drivers.Max30003;

/// <summary>Register addresses of the MAX30003, and those that the MAX30001 adds.</summary>
public static class Max3000xRegister
{
    public const int Status = 0x01;
    public const int ManageDynamicModes = 0x05;
    public const int SoftwareReset = 0x08;
    public const int Synchronise = 0x09;
    public const int FifoReset = 0x0A;
    public const int Info = 0x0F;
    public const int General = 0x10;
    public const int Calibration = 0x12;
    public const int EcgMux = 0x14;
    public const int Ecg = 0x15;
    public const int EcgFifoBurst = 0x20;

    // MAX30001 only.
    public const int ImpedanceMux = 0x17;
    public const int Impedance = 0x18;
    public const int Pace = 0x1A;
    public const int ImpedanceFifoBurst = 0x22;

    /// <summary>The first register of pace group 0. Each group has four addresses.</summary>
    public const int PaceGroup0A = 0x31;
}
