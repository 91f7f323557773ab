namespace NanoMonitor.Firmware.Remote.Scpi;

/// <summary>How each command is written, and its line of help. The parser works from the same text.</summary>
public static class CommandCatalog
{
    public const int Count = (int)Command.Light + 1;

    /// <summary>The header, whose capitals are its short form, and then each parameter in angle brackets.</summary>
    public static string SyntaxOf(Command command)
    {
        string entry = EntryOf(command);
        return entry.Substring(0, entry.IndexOf(Divider));
    }

    public static bool NeedsFactoryMode(Command command) => command > Command.FactoryMode;

    internal static string HelpOf(Command command)
    {
        const int SyntaxWidth = 26;
        string entry = EntryOf(command);
        int end = entry.IndexOf(Divider);
        return entry.Substring(0, end) + new string(' ', end < SyntaxWidth ? SyntaxWidth - end : 1) + entry.Substring(end + 1);
    }

    private const char Divider = '|';

    private static string EntryOf(Command command) => command switch
    {
        Command.Help => "HELP|This list. Capitals are the short form",
        Command.HelpQuery => "HELP?|The same",
        Command.Identify => "*IDN?|Maker, model, serial number, version",
        Command.SelfTest => "*TST?|0, or bits for the parts that have a fault",
        Command.Reset => "*RST|Echo and stream off; monitoring is untouched",
        Command.ClearStatus => "*CLS|Clear the errors and the event status",
        Command.OperationCompleteQuery => "*OPC?|1, once all before it is done",
        Command.OperationComplete => "*OPC|Set bit 0 of the event status",
        Command.Wait => "*WAI|Nothing: commands never overlap",
        Command.EventStatus => "*ESR?|Read and clear the event status",
        Command.SetEventEnable => "*ESE <mask>|Choose the events that the status byte shows",
        Command.EventEnable => "*ESE?|That mask",
        Command.StatusByte => "*STB?|The status byte",
        Command.SetServiceEnable => "*SRE <mask>|Choose the status bits that set bit 6",
        Command.ServiceEnable => "*SRE?|That mask",
        Command.Error => "SYSTem:ERRor?|Take the oldest error",
        Command.NextError => "SYSTem:ERRor:NEXT?|The same",
        Command.ErrorCount => "SYSTem:ERRor:COUNt?|How many errors wait",
        Command.ScpiVersion => "SYSTem:VERSion?|The version of SCPI",
        Command.SetEcho => "SYSTem:ECHO <switch>|ON shows typing, and errors as they happen",
        Command.Echo => "SYSTem:ECHO?|1 if echo is on",
        Command.SetStream => "STReam <switch>|ON sends all samples as binary frames",
        Command.Stream => "STReam?|1 if the stream is on",

        Command.Measure => "MEASure? <name>|One number, such as hr or spo2",
        Command.MeasureStatus => "MEASure:STATus? <name>|Whether it is valid, and its age in seconds",
        Command.MeasureAll => "MEASure:ALL?|Every number, on one line",
        Command.MeasureList => "MEASure:LIST?|Every number with its name",
        Command.RateSource => "MEASure:SOURce?|Where the heart rate comes from",
        Command.ActiveAlarms => "ALARm:ACTive?|The alarms whose condition holds",
        Command.LatchedAlarms => "ALARm:LATChed?|The critical alarms not yet acknowledged",
        Command.PauseLeft => "ALARm:PAUSe?|Seconds of audio pause left",
        Command.LogRange => "LOG:RANGe?|The first event held, and the next to come",
        Command.LogEntry => "LOG:ENTRy? <number>|One event",
        Command.LogList => "LOG:LIST?|Every event held",
        Command.CriticalLogList => "LOG:CRITical?|The critical alarms, kept through power cuts",
        Command.Uptime => "SYSTem:UPTime?|Seconds since power-on",
        Command.Load => "SYSTem:LOAD?|Load %, worst %, longest tick us, free bytes",
        Command.Faults => "SYSTem:FAULts?|Overflows, bus, restarts, exceptions, gap us",
        Command.Date => "SYSTem:DATE?|Year, month, day",
        Command.Time => "SYSTem:TIME?|Hour, minute, second",

        Command.SetDate => "SYSTem:DATE <y>,<m>,<d>|Set the local date",
        Command.SetTime => "SYSTem:TIME <h>,<m>,<s>|Set the local time",
        Command.PauseAudio => "ALARm:PAUSe|Pause the alarm sound for 120 s",
        Command.EnterCuffPressure => "PRESsure:CUFF <sys>,<dia>|Enter a cuff pressure in mmHg",
        Command.ZeroPressure => "PRESsure:ZERO|Zero the arterial line, open to air",
        Command.ZeroOutcome => "PRESsure:ZERO?|none, waiting, taken or refused",
        Command.Set => "SET <name>,<value>|Change a setting",
        Command.Get => "SET? <name>|A setting's value",
        Command.SettingRange => "SET:RANGe? <name>|The values that it may take",
        Command.SettingNames => "SET:CATalog?|The settings' names",
        Command.SettingList => "SET:LIST?|Every setting, its value and range",
        Command.SettingDefaults => "SET:DEFaults|Defaults for all but category and pacing",
        Command.GetCalibration => "CALibration? <name>|A calibration value",
        Command.CalibrationList => "CALibration:LIST?|Every calibration value and its range",

        Command.SetFactoryMode => "FACTory:MODE <switch>|Needs the fixture's strap; stops monitoring",
        Command.FactoryMode => "FACTory:MODE?|1 in factory mode",
        Command.SetCalibration => "CALibration <name>,<value>|Write a calibration value",
        Command.SetSerialNumber => "CALibration:SERial <text>|Write the serial number",
        Command.VerifyCalibration => "CALibration:VERify?|1 once they read back from flash",
        Command.TestStorage => "FACTory:STORage?|1 if a test file reads back from flash",
        Command.StarveWatchdog => "FACTory:WATChdog|Stop feeding it, so that it resets the board",
        Command.WatchdogLatch => "FACTory:WATChdog?|1 if it caused the latest start",
        Command.LcdIdentity => "FACTory:LCD?|The LCD controller's identity",
        Command.LcdPattern => "FACTory:LCD <pattern>|Show a pattern",
        Command.Buzzer => "FACTory:BUZZer <hz>|Sound a tone; 0 ends it",
        Command.Buttons => "FACTory:BUTTons?|Buttons down now, and since last asked",
        Command.Adc => "FACTory:ADC? <input>|Mean and spread in mV of 32 readings",
        Command.ChipIdentity => "FACTory:CHIP? <chip>|A chip's identity register",
        Command.WriteRegister => "FACTory:REGister <chip>,<address>,<value>|Write a register",
        Command.ReadRegister => "FACTory:REGister? <chip>,<address>|Read a register",
        Command.SampleClock => "FACTory:CLOCk? <chip>|The sample clock's error in ppm",
        Command.EcgGain => "FACTory:ECG:GAIN? <chip>|The 1 mV calibration pulse, in uV",
        Command.EcgNoise => "FACTory:ECG:NOISe? <chip>|Peak-to-peak noise in uV, inputs shorted",
        Command.LeadOff => "FACTory:ECG:LOFF? <chip>|1 if a lead is off",
        Command.OpenLead => "FACTory:ECG:OPEN? <chip>|1 if opening the inputs shows as a lead off",
        Command.Impedance => "FACTory:IMPedance?|The self-test load and its swing, in milliohms",
        _ => "FACTory:LIGHt? <led>|Photocurrent in nA with red, ir or dark",
    };
}
