extern alias devices;

using devices::nanoFramework.Hardware.Esp32;
using devices::NanoMonitor.StandIns;
using devices::System.Device.Gpio;
using devices::System.Device.Pwm;
using devices::System.Device.Spi;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;
using SerialPort = devices::System.IO.Ports.SerialPort;

namespace NanoMonitor.Bench.Tests.Esp32;

/// <summary>The stand-ins refuse what the runtime does; otherwise booting over them would prove nothing.</summary>
[Collection(WiredBoard.Collection)]
public class StandInTests
{
    private readonly VirtualBoard _models = new(new SyntheticPatient());

    public StandInTests() => StandInChip.Current = new StandInChip(_models.Clock, _models, _models.Remote.Flash);

    [Theory]
    [InlineData(37, PinMode.Input, "not on the module")]
    [InlineData(20, PinMode.Input, "not on the module")]
    [InlineData(6, PinMode.Input, "flash")]
    [InlineData(11, PinMode.Output, "flash")]
    [InlineData(1, PinMode.Output, "debugger")]
    [InlineData(34, PinMode.Output, "an input")]
    [InlineData(39, PinMode.InputPullUp, "no pull-up")]
    internal void A_pin_that_cannot_do_the_job_is_refused(int gpio, PinMode mode, string why) =>
        AssertRefused(why, () => new GpioController().OpenPin(gpio, mode));

    [Fact]
    public void A_pin_is_opened_once()
    {
        OpenSpi(select: 5);

        AssertRefused("already in use", () => new GpioController().OpenPin(18, PinMode.Input));
    }

    [Fact]
    public void A_pin_is_opened_before_it_is_read() => AssertRefused("open input", () => new GpioController().Read(25));

    [Fact]
    public void Pins_are_mapped_before_opening()
    {
        AssertRefused("must be mapped", () => SpiDevice.Create(new SpiConnectionSettings(2, 5)));
        AssertRefused("must be mapped", () => PwmChannel.CreateFromPin(27));
        AssertRefused("must be mapped", new SerialPort("COM2", 115_200).Open);
    }

    [Fact]
    public void A_bus_has_one_mode_and_clock()
    {
        OpenSpi(select: 5);

        AssertRefused("one mode", () => OpenSpi(select: 21, mode: SpiMode.Mode3));
        AssertRefused("one clock", () => OpenSpi(select: 21, clockHz: 8_000_000));
    }

    [Fact]
    public void A_bus_takes_three_devices()
    {
        Array.ForEach([5, 21, 22], select => OpenSpi(select));

        AssertRefused("three devices", () => OpenSpi(select: 25));
    }

    [Fact]
    public void A_transfer_has_equal_buffers_that_fit_the_bus()
    {
        SpiDevice device = OpenSpi(select: 5);
        byte[] bytes = new byte[20_000];

        AssertRefused("equal length", () => device.TransferFullDuplex(new SpanByte(bytes, 0, 4), new SpanByte(bytes, 0, 3)));
        AssertRefused("16,384", () => device.Write(new SpanByte(bytes, 0, 16_385)));
    }

    [Fact]
    public void A_transfer_spoils_the_rest_of_its_last_word()
    {
        byte[] received = new byte[8];

        OpenSpi(select: 5).TransferFullDuplex(new SpanByte(new byte[3], 0, 3), new SpanByte(received, 0, 3));

        Assert.Equal([3], received.Index().Where(place => place.Item != 0).Select(place => place.Index));
    }

    [Fact]
    public void Com1_is_taken() => AssertRefused("debugger", new SerialPort("COM1", 115_200).Open);

    [Fact]
    public void A_read_that_would_block_is_refused() => AssertRefused("blocks", () => OpenCom2().Read(new byte[1], 0, 1));

    [Fact]
    public void An_open_port_keeps_its_buffer_size_and_drops_what_does_not_fit()
    {
        StandInChip.Current.Wired[17] = _models.Remote.Serial;
        SerialPort port = OpenCom2();
        _models.Remote.Serial.Send(new string('x', 300));
        _models.Clock.Sleep(100);

        Assert.Equal(256, port.Read(new byte[300], 0, port.BytesToRead));
        Assert.Equal(0, port.BytesToRead);
        AssertRefused("before the port is opened", () => port.ReadBufferSize = 2048);
    }

    private static SerialPort OpenCom2()
    {
        Configuration.SetPinFunction(17, DeviceFunction.COM2_TX);
        Configuration.SetPinFunction(16, DeviceFunction.COM2_RX);
        var port = new SerialPort("COM2", 115_200);
        port.Open();
        return port;
    }

    private static SpiDevice OpenSpi(int select, SpiMode mode = SpiMode.Mode0, int clockHz = 4_000_000)
    {
        Configuration.SetPinFunction(18, DeviceFunction.SPI2_CLOCK);
        Configuration.SetPinFunction(23, DeviceFunction.SPI2_MOSI);
        Configuration.SetPinFunction(19, DeviceFunction.SPI2_MISO);
        return SpiDevice.Create(new SpiConnectionSettings(2, select) { Mode = mode, ClockFrequency = clockHz });
    }

    private static void AssertRefused(string why, Action action)
    {
        string message = Assert.Throws<InvalidOperationException>(action).Message;
        Assert.Contains(why, message);
        Assert.Contains(message, StandInChip.Current.Refusals.Cast<string>());
    }
}
