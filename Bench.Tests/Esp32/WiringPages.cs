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
            .Select(row => row.Groups)
            .Select(cell => new Connection(
                int.Parse(cell[1].Value, CultureInfo.InvariantCulture), cell[2].Value, cell[3].Value, cell[4].Value))
            .OrderBy(connection => connection.Gpio),
    ];

    [GeneratedRegex(@"^\| (\d+) \| (\w+) \| ([^|]+) \| ([^|]+) \|$", RegexOptions.Multiline)]
    private static partial Regex Row();
}
