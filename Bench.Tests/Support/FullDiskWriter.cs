using System.Text;

namespace NanoMonitor.Bench.Tests.Support;

/// <summary>Standard output that has been sent to a full disk.</summary>
internal sealed class FullDiskWriter : TextWriter
{
    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value) => throw new IOException("No space left");
}
