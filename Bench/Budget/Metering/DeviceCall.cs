namespace NanoMonitor.Bench.Budget.Metering;

/// <summary>What it means when the clock moves during a call to the board.</summary>
internal enum Waiting
{
    /// <summary>The processor is held up, as by a full transmit buffer, which counts as load.</summary>
    Blocked,
    Idle,
    ForFlash,
}

/// <summary>
/// Spans one call to the board: charges its price, brings the clock up to date, and stops the meter while the model runs.
/// </summary>
internal readonly ref struct DeviceCall
{
    private readonly Waiting _waiting;
    private readonly long _startUs;

    public DeviceCall(double units, Waiting waiting = Waiting.Blocked)
    {
        Payer = Meter.Payer;
        Meter.Payer = null;
        Payer?.Ledger.Add(new Cost { Devices = units });
        Payer?.ChargeClock();
        _waiting = waiting;
        _startUs = Payer?.Board.Clock.TimeUs ?? 0;
    }

    public MeteredMonitor? Payer { get; }

    public void Dispose()
    {
        Payer?.OnWaited(_waiting, Payer.Board.Clock.TimeUs - _startUs);
        Meter.Payer = Payer;
    }
}
