using System.Threading.Channels;
using NanoMonitor.Virtual.Remote;

namespace NanoMonitor.Bench.Panel;

/// <summary>
/// The board has one serial port. It leads to the page, or to a TCP client while there is one. Use it under the monitor's lock.
/// </summary>
internal sealed class ConsoleCable
{
    private const int PiecesKept = 200;
    private const char Unprintable = '·';

    private readonly byte[] _received = new byte[4096];

    /// <summary>What the page has sent and received.</summary>
    public History<string> Transcript { get; } = new(PiecesKept);

    public ChannelWriter<byte[]>? Client { get; set; }

    public void Carry(SerialLinkModel serial)
    {
        byte[] bytes = _received[..serial.Receive(_received, 0, _received.Length)];
        if (bytes.Length > 0 && Client is not null)
        {
            Client.TryWrite(bytes);
        }
        else if (bytes.Length > 0)
        {
            Transcript.Add(string.Concat(bytes.Where(value => value != '\r')
                .Select(value => (char)value is '\n' or (>= ' ' and <= '~') ? (char)value : Unprintable)));
        }
    }

    public void TypeLine(SerialLinkModel serial, string line)
    {
        if (Client is null)
        {
            Transcript.Add($"> {line}\n");
            byte[] bytes = System.Text.Encoding.ASCII.GetBytes(line + "\n");
            serial.Send(bytes, 0, bytes.Length);
        }
    }
}
