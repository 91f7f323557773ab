namespace NanoMonitor.Firmware.Remote.Scpi;

/// <summary>The standard SCPI errors that this console reports.</summary>
internal enum ScpiError
{
    None = 0,
    InvalidCharacter = -101,
    DataTypeError = -104,
    ParameterNotAllowed = -108,
    MissingParameter = -109,
    UndefinedHeader = -113,
    CommandProtected = -203,
    SettingsConflict = -221,
    DataOutOfRange = -222,
    IllegalParameterValue = -224,
    HardwareError = -240,
    HardwareMissing = -241,
    SystemError = -310,
    QueueOverflow = -350,
    InputBufferOverrun = -363,
}
