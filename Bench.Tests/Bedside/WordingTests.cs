using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Bedside.Pages;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Bench.Tests.Bedside;

/// <summary>Every alarm and message fits the screen, and the operator's page says what to do about it.</summary>
public class WordingTests
{
    private const int StatusWidth = 62;

    private static readonly string[] Messages = [.. Enum.GetValues<ReadingStatus>().Select(ReadingStatusText.Of).Where(text => text != "")];

    private readonly List<string[]> _rows = [.. File.ReadLines(Checkout.PathOf("docs/operation.md"))
        .Where(line => line.StartsWith('|')).Select(line => line.Trim('|').Split('|', StringSplitOptions.TrimEntries))];

    [Fact]
    public void Every_alarm_fits_its_row() =>
        Assert.All(Enum.GetValues<AlarmId>(), id => AssertFits(AlarmCatalog.TextOf(id), new TextFont(), Layout.SidebarWidth));

    [Fact]
    public void Every_message_fits_its_field() => Assert.All(Messages, text => AssertFits(text, new SmallFont(), StatusWidth));

    [Fact]
    public void Every_reason_fits_two_lines() => Assert.All(
        Enum.GetValues<Reason>().SelectMany(reason => ReasonLines.Of(reason, 300, wasWithheld: true)),
        line => AssertFits(line, new SmallFont(), ReasonLines.Width));

    [Theory]
    [InlineData(1, "30 s")]
    [InlineData(5, "2.5 min")]
    [InlineData(60, "30 min")]
    [InlineData(300, "2.5 h")]
    [InlineData(1440, "12 h")]
    public void The_middle_of_a_trend_is_in_the_unit_of_its_span(int minutes, string text) =>
        Assert.Equal(text, TimeText.HalfSpan(minutes));

    [Fact]
    public void The_page_lists_exactly_the_alarms_that_there_are_with_priority_and_advice() => Assert.Equal(
        Enum.GetValues<AlarmId>()
            .Select(id => $"{AlarmCatalog.TextOf(id)}, {AlarmCatalog.PriorityOf(id)}, `{AlarmCatalog.NameOf(id)}`").Order(),
        _rows.Where(row => row is [_, _, ['`', ..], not "", not ""]).Select(row => string.Join(", ", row[..3])).Order());

    [Fact]
    public void The_page_explains_every_message() =>
        Assert.Empty(Messages.Except(_rows.Where(row => row is [_, not ""]).Select(row => row[0])));

    [Fact]
    public void The_page_gives_every_setting_s_range_and_defaults()
    {
        var categories = Enumerable.Range(0, 3).Select(category =>
        {
            var settings = new MonitorSettings(new EventLog());
            settings.Change(settings.Category, category);
            return settings;
        }).ToList();

        Assert.All(categories[0].All.Skip(1), setting => Assert.Contains(
            $"`{setting.Name}`|{setting.DescribeRange()}|" +
                string.Join(" / ", categories.Select(settings => setting.Format(settings.Find(setting.Name).Value)) is var values
                    && values.Distinct().Count() == 1 ? values.Take(1) : values),
            _rows.Select(row => string.Join('|', row.Skip(1)))));
    }

    private static void AssertFits(string text, Font font, int width)
    {
        Assert.All(text, symbol => Assert.True(symbol < font.Widths.Length && font.Widths[symbol] > 0, $"No glyph for {symbol}"));
        Assert.True(text.Sum(character => font.Widths[character]) <= width, $"Too wide: {text}");
    }
}
