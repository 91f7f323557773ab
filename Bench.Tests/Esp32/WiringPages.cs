using System.Globalization;
using System.Text.RegularExpressions;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Bench.Tests.Esp32;

internal sealed record Connection(int Gpio, string Name, string OpenedAs, string Notes);

/// <summary>The connection tables of the manual.</summary>
internal static partial class WiringPages
{
    public static List<Connection> Of(BoardKind board) =>
    [
        .. new[] { "boards", $"wiring-{board.ToString().ToLowerInvariant()}" }
            .SelectMany(page => Row().Matches(File.ReadAllText(Checkout.PathOf($"docs/{page}.md"))))
            .Select(row => new Connection(
                int.Parse(row.Groups[1].Value, CultureInfo.InvariantCulture), row.Groups[2].Value, row.Groups[3].Value, row.Groups[4].Value))
            .OrderBy(connection => connection.Gpio),
    ];

    [GeneratedRegex(@"^\| (\d+) \| (\w+) \| ([^|]+) \| ([^|]+) \|$", RegexOptions.Multiline)]
    private static partial Regex Row();
}
