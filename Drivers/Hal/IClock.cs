namespace NanoMonitor.Drivers.Hal;

/// <summary>The master clock.</summary>
public interface IClock
{
    /// <summary>Microseconds since power-on. Never runs backwards.</summary>
    long NowUs();

    /// <summary>Waits for whole 10 ms ticks, counting from the last one. <see cref="NowUs"/> is a multiple of 10 ms at each.</summary>
    void Sleep(int durationMs);
}
