using System.Text.RegularExpressions;

namespace NanoMonitor.Bench.Budget.Instrumentation;

/// <summary>Tells the code that ships on the board from the virtual board, the tests and the tool.</summary>
internal static partial class FirmwareAssemblies
{
    public static IEnumerable<string> Paths => Directory.GetFiles(AppContext.BaseDirectory, "*.dll")
        .Where(path => ShippedName().IsMatch(Path.GetFileNameWithoutExtension(path))).Order(StringComparer.Ordinal);

    public static bool Defines(Type type) => ShippedName().IsMatch(type.Assembly.FullName!);

    [GeneratedRegex(@"^NanoMonitor\.(Dsp|Drivers|Firmware(?!\.Tests))")]
    private static partial Regex ShippedName();
}
