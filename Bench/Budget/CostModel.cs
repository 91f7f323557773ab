namespace NanoMonitor.Bench.Budget;

/// <summary>
/// What work costs on an ESP32, in units of one simple IL instruction. The interpreter's prices were measured on nanoCLR's
/// POSIX build; the length of a unit and the device calls are estimates until a board has run.
/// </summary>
internal static class CostModel
{
    public const double UsPerUnit = 2;
    public const double UnitsPerSecond = 1_000_000 / UsPerUnit;

    public const double Simple = 1;
    public const double DivideOrConvert = 1.5;

    /// <summary>A <c>long</c> division or any <c>double</c> arithmetic, for which the ESP32 has no hardware.</summary>
    public const double SoftwareArithmetic = 6;
    public const double Compare = 2.2;
    public const double Field = 3.5;
    public const double ElementLoad = 2.6;
    public const double ElementStore = 3.5;
    public const double ReferenceElementStore = 12;
    public const double StructCopy = 30;

    /// <summary>A call includes its return.</summary>
    public const double Call = 11;
    public const double VirtualCall = 14;
    public const double NativeCall = 20;
    public const double PerLocal = 1.2;

    public const double NewObject = 42;
    public const double NewArray = 12;
    public const double Box = 11;
    public const double StringLiteral = 6;
    public const double StringIndex = 27;
    public const double StringConcatenation = 28;
    public const double NumberToString = 232;
    public const double StringFormat = 1122;
    public const double UtcNow = 107;
    public const double PerByteMoved = 1.0 / 64;

    public const double EnterTry = 60;

    /// <summary>Beyond the <c>try</c> that every <c>lock</c> has.</summary>
    public const double EnterLock = 40;
    public const double Throw = 240;

    public const double Collection = 145;
    public const double PerLiveObject = 2.7;
    public const double PerDeadObject = 0.3;

    /// <summary>The board's adapter around one native call.</summary>
    public const double ClockRead = 41;
    public const double SpiTransfer = 500 / UsPerUnit;
    public const double PerSensorBusByte = 8 / 4.0 / UsPerUnit;
    public const double PerLcdBusByte = 8 / 26.0 / UsPerUnit;
    public const double PinAccess = 330 / UsPerUnit;
    public const double PinToggle = 45 / UsPerUnit;
    public const double AdcRead = 200 / UsPerUnit;
    public const double UartCall = 500 / UsPerUnit;
    public const double PwmChange = 500 / UsPerUnit;
}
