namespace NanoMonitor.Drivers;

/// <summary>What was wrong with the latest batch from a FIFO, from least to most serious.</summary>
public enum FifoProblem
{
    None,

    /// <summary>One word had a flipped bit, in a tag or in a sample that has been replaced. The batch can be used.</summary>
    Repaired,

    /// <summary>The chip works, but its input is beyond its range.</summary>
    OutOfRange,

    /// <summary>The FIFO was left too long, and samples are lost.</summary>
    Overflowed,

    /// <summary>What came back is not what a working chip sends.</summary>
    Corrupt,
}
