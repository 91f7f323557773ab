using System.IO;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Esp32.Adapters;

internal sealed class Esp32Storage : IStorage
{
    private const string InternalFlash = "I:\\";

    public byte[]? Read(string name) => File.Exists(InternalFlash + name) ? File.ReadAllBytes(InternalFlash + name) : null;

    public void Write(string name, byte[] data) => File.WriteAllBytes(InternalFlash + name, data);
}
