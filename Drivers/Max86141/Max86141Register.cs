namespace NanoMonitor.Drivers.Max86141;

public static class Max86141Register
{
    public const int Status1 = 0x00;
    public const int Status2 = 0x01;
    public const int FifoCount = 0x07;
    public const int FifoData = 0x08;
    public const int FifoConfiguration2 = 0x0A;
    public const int SystemControl = 0x0D;
    public const int PpgConfiguration1 = 0x11;
    public const int PpgConfiguration2 = 0x12;
    public const int PpgConfiguration3 = 0x13;
    public const int PhotodiodeBias = 0x15;
    public const int LedSequence1 = 0x20;
    public const int Led1Current = 0x23;
    public const int Led2Current = 0x24;
    public const int LedRange1 = 0x2A;
    public const int PartId = 0xFF;
}
