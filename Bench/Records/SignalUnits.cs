using System.Globalization;

namespace NanoMonitor.Bench.Records;

/// <summary>Converts a signal to its input's standard units: mV, mmHg, °C, counts of light, and NU for pleth and respiration.</summary>
internal static class SignalUnits
{
    private const double MmHgPerKpa = 7.50062;
    private const double MmHgPerCmH2O = 0.735559;

    /// <summary>The standard value is <c>value × Scale + Offset</c>. Null if the units do not suit the input.</summary>
    public static (double Scale, double Offset)? ToStandard(SignalRole role, string units) => (role, Spelling(units)) switch
    {
        (_, "") => (1, 0),
        (SignalRole.Ecg1 or SignalRole.Ecg2, var unit) => unit switch
        {
            "mv" or "millivolt" or "millivolts" => (1, 0),
            "uv" or "microvolt" or "microvolts" => (1e-3, 0),
            "v" or "volt" or "volts" => (1e3, 0),
            "nv" => (1e-6, 0),
            _ => null,
        },
        (SignalRole.Abp, "mmhg" or "torr") => (1, 0),
        (SignalRole.Abp, "kpa") => (MmHgPerKpa, 0),
        (SignalRole.Abp, "cmh2o") => (MmHgPerCmH2O, 0),
        (SignalRole.Temp, "c" or "degc" or "celsius") => (1, 0),
        (SignalRole.Temp, "f" or "degf" or "fahrenheit") => (5.0 / 9, -32 * 5.0 / 9),
        (SignalRole.Abp or SignalRole.Temp, _) => null,
        (SignalRole.Resp, "mohm") => (1e-3, 0),

        // Pleth, light and respiration have no agreed units: whatever a file calls them, its numbers are taken as they are.
        _ => (1, 0),
    };

    /// <summary>As <see cref="ToStandard"/>, but the user may also give a number: the standard units in one unit of the file.</summary>
    public static (double Scale, double Offset)? FromOption(SignalRole role, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double scale)
            ? double.IsNormal(scale) ? (scale, 0) : null
            : ToStandard(role, text);

    public static string StandardOf(SignalRole role) => role switch
    {
        SignalRole.Ecg1 or SignalRole.Ecg2 => "mV",
        SignalRole.Abp => "mmHg",
        SignalRole.Temp => "degC",
        SignalRole.Red or SignalRole.Ir => "counts",
        _ => "NU",
    };

    // Both micro signs become u, and both omegas "ohm". Â is what UTF-8 puts before µ and ° when it is read as a code page.
    private static string Spelling(string units) => string.Concat(units.Select(c => c switch
    {
        '\u00B5' or '\u03BC' or '\u039C' => "u",
        '\u03A9' or '\u2126' => "ohm",
        ' ' or '_' or '°' or 'º' or 'Â' => "",
        _ => char.ToLowerInvariant(c).ToString(),
    }));
}
