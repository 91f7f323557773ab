namespace NanoMonitor.Drivers.Hal;

/// <summary>The master clock.</summary>
public interface IClock
{
    /// <summary>Microseconds since power-on. Never runs backwards.</summary>
    long NowUs();

    /// <summary>Waits. The runtime wakes only on its 10 ms tick.</summary>
    void Sleep(int durationMs);
}
