namespace NanoMonitor.Firmware.Core.Measurements;

/// <summary>One parameter's value, validity and age.</summary>
public sealed class Reading
{
    /// <summary>Meaningless unless <see cref="IsValid"/>.</summary>
    public int Value;
    public bool IsValid;
    public ReadingStatus Status;

    /// <summary>When the value was last set.</summary>
    public long TimeMs;

    public void Set(int value, long nowMs)
    {
        Value = value;
        TimeMs = nowMs;
        IsValid = true;
        Status = ReadingStatus.Valid;
    }

    public void Withdraw(ReadingStatus why)
    {
        IsValid = false;
        Status = why;
    }
}
