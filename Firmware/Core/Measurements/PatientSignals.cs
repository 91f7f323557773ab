using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Firmware.Core.Measurements;

/// <summary>What acquisition delivers, in the same units and at the same rates on every board. Each ring holds 2.56 s.</summary>
public sealed class PatientSignals
{
    /// <summary>Lead II and the optional second lead: µV within ±32767, 200 a second.</summary>
    public readonly Signal Ecg1 = new(512, 5_000);
    public readonly Signal Ecg2 = new(512, 5_000);
    public readonly PaceMarks Pace = new();

    /// <summary>
    /// Detected light in pA for each mA of LED current, 1 to 2^24, 50 a second: LED and range control leave no step in it.
    /// The two colours share their sample numbers. The Analog board's pulse sensor gives infrared alone, about a fixed level.
    /// </summary>
    public readonly Signal Red = new(128, 20_000);
    public readonly Signal Infrared = new(128, 20_000);

    /// <summary>0.1 mmHg, 50 a second, with the stored gain and zero applied.</summary>
    public readonly Signal Arterial = new(128, 20_000);

    /// <summary>Chest impedance in mΩ, 25 a second. It rises on breathing in.</summary>
    public readonly Signal Impedance = new(64, 40_000);

    /// <summary>Slow data: the thermistor's resistance, before calibration, with the time of its reading (0 if never read).</summary>
    public int ThermistorOhms;
    public long ThermistorMs;

    /// <summary>0 until it is read.</summary>
    public int BatteryMv;
}
