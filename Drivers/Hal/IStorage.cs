namespace NanoMonitor.Drivers.Hal;

/// <summary>Small named files in flash. Either call may throw.</summary>
public interface IStorage
{
    /// <summary>The whole file, or null if there is none.</summary>
    byte[]? Read(string name);

    /// <summary>Replaces a file. Stalls everything for about 230 ms, and a power cut can leave any part of it.</summary>
    void Write(string name, byte[] data);
}
