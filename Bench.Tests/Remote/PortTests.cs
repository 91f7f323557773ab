using System.Net;
using System.Net.Sockets;
using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Ports;

namespace NanoMonitor.Bench.Tests.Remote;

public class PortTests
{
    [Theory]
    [InlineData("COM3", typeof(UartPort))]
    [InlineData("/dev/serial/by-path/pci-0000:00:14.0-usb-0:2:1", typeof(UartPort))]
    [InlineData("localhost:5025", typeof(SocketPort))]
    [InlineData("[::1]:5025", typeof(SocketPort))]
    public void A_name_tells_the_kind_of_port_without_opening_it(string name, Type kind) => Assert.IsType(kind, BoardPort.Named(name));

    [Theory]
    [InlineData("")]
    [InlineData("5025")]
    [InlineData("localhost:99999")]
    public void A_name_that_can_be_neither_is_refused(string name) => Assert.Throws<BenchException>(() => BoardPort.Named(name));

    [Fact]
    public void A_socket_carries_both_ways_reports_its_loss_and_opens_again()
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        using var port = BoardPort.Named($"{server.LocalEndpoint}");
        byte[] buffer = new byte[1];
        byte NextByte()
        {
            SpinWait.SpinUntil(() => port.Read(buffer) > 0);
            return buffer[0];
        }

        for (byte connection = 1; connection <= 2; connection++)
        {
            port.Open();
            using (var board = server.AcceptTcpClient())
            {
                port.Write([connection]);
                board.GetStream().WriteByte((byte)(board.GetStream().ReadByte() + 10));
                Assert.Equal(connection + 10, NextByte());
            }

            Assert.Throws<IOException>(() => NextByte());
        }
    }
}
