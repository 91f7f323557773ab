using NanoMonitor.Esp32.Pins;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Esp32;

[Collection(WiredBoard.Collection)]
public class PinMapTests
{
    [Theory]
    [InlineData(BoardKind.Reference, typeof(ReferencePins))]
    [InlineData(BoardKind.Analog, typeof(AnalogPins))]
    public void The_wiring_pages_list_the_pin_map(BoardKind board, Type sensorPins)
    {
        var mapped = typeof(CommonPins).GetFields().Concat(sensorPins.GetFields())
            .Select(pin => ((int)pin.GetRawConstantValue(), pin.Name));

        Assert.Equal(mapped.Order(), WiringPages.Of(board).Select(row => (row.Gpio, row.Name)));
    }

    // The stand-in refuses a pin that is missing, reserved, taken twice or unable to do its job.
    [Theory]
    [InlineData(BoardKind.Reference)]
    [InlineData(BoardKind.Analog)]
    public void The_entry_point_opens_each_pin_as_the_wiring_pages_say(BoardKind board)
    {
        string[] uses = new WiredBoard(new VirtualBoard(new SyntheticPatient(), board)).Boot().Chip.Uses;

        Assert.Equal(WiringPages.Of(board).Select(row => (row.Gpio, row.OpenedAs)), uses.Index().Where(use => use.Item != null));
    }

    [Theory]
    [InlineData(BoardKind.Reference)]
    [InlineData(BoardKind.Analog)]
    public void Strapping_pins_rest_at_the_levels_that_let_the_chip_start(BoardKind board)
    {
        var pages = WiringPages.Of(board);

        Assert.DoesNotContain(pages, row => row.Gpio == 0);
        Assert.All(pages.Where(row => row.Gpio is 2 or 12), row => Assert.Contains("pull-down", row.Notes));
        Assert.All(pages.Where(row => row.Gpio is 5 or 15), row => Assert.Contains("pull-up", row.Notes));

        // Whatever drives an input does so during reset too.
        Assert.DoesNotContain(pages, row => row.Gpio is 2 or 5 or 12 or 15 && row.OpenedAs.Split(' ')[0] is "input" or "COM2");
    }

    // Each chip is sent two bytes as it is opened, while the selects of the later ones still float.
    [Fact]
    public void Every_chip_select_has_a_pull_up() => Assert.All(
        WiringPages.Of(BoardKind.Reference).Where(row => row.OpenedAs.EndsWith("select", StringComparison.Ordinal)),
        row => Assert.Contains("pull-up", row.Notes));

    [Theory]
    [InlineData("SPI 1", 14, 13, 12)]
    [InlineData("SPI 2", 18, 23, 19)]
    public void Each_bus_is_on_its_native_pins(string bus, int clock, int mosi, int miso)
    {
        int GpioOf(string signal) => WiringPages.Of(BoardKind.Reference).Single(row => row.OpenedAs == $"{bus} {signal}").Gpio;

        Assert.Equal((clock, mosi, miso), (GpioOf("clock"), GpioOf("MOSI"), GpioOf("MISO")));
    }
}
