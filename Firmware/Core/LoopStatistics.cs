namespace NanoMonitor.Firmware.Core;

/// <summary>What the loop measures of itself, for the console.</summary>
public sealed class LoopStatistics
{
    /// <summary>The share of the last whole second spent working, and the highest such share since power-on.</summary>
    public int LoadPermille;
    public int WorstLoadPermille;

    /// <summary>Since power-on. It wraps, so only differences mean anything.</summary>
    public int WorkedUs;
    public int LongestTickUs;

    /// <summary>After the latest collection.</summary>
    public int FreeHeapBytes;

    public int StageExceptions;
}
