using NanoMonitor.Drivers.Hal;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Virtual;

namespace NanoMonitor.Bench.Budget.Metering;

/// <summary>
/// A virtual monitor whose work takes the time that it would take on an ESP32, so that tones are late and FIFOs overflow
/// as they would there. It can be made only inside <see cref="Metered.Run{TResult}"/>.
/// </summary>
internal sealed class MeteredMonitor
{
    // The MAX3000x's commands to read ECG_FIFO_BURST and ECG_FIFO.
    private static readonly byte[] DrainCommands = [0x41, 0x43];

    private readonly double _usPerUnit;
    private readonly Dictionary<ISpiDevice, long> _latestDrainUs = [];
    private double _chargedUnits;
    private long _flashUs;
    private long _longestDrainGapUs;

    /// <param name="slowdown">How many times slower than the cost model's the processor is.</param>
    public MeteredMonitor(VirtualBoard board, double slowdown = 1)
    {
        if (Meter.MethodNames.Length == 0)
        {
            throw new InvalidOperationException($"Only code inside {nameof(Metered)}.{nameof(Metered.Run)} can be metered.");
        }

        _usPerUnit = CostModel.UsPerUnit * slowdown;
        Monitor = new VirtualMonitor(board);
        var loop = Monitor.Loop;
        Stages = [.. loop.Stages];
        Heap = new MeteredHeap(Ledger, () => HeapCensus.Of(loop, Stages));
        for (int id = 0; id < Stages.Count; id++)
        {
            loop.Stages[id] = new BookedStage(Stages[id], id, Ledger);
        }
    }

    public VirtualMonitor Monitor { get; }

    public VirtualBoard Board => Monitor.Board;

    public MonitorState State => Monitor.State;

    /// <summary>The firmware's own stages. The loop now holds wrappers of them.</summary>
    public IReadOnlyList<IStage> Stages { get; }

    public Ledger Ledger { get; } = new();

    public MeteredHeap Heap { get; }

    /// <summary>
    /// As seen on the bus, for either ECG chip, without flash writes. A FIFO that is no longer read has a gap that goes on growing.
    /// </summary>
    public long LongestDrainGapUs =>
        Board.Hardware.Max30001 is null ? 0 : Math.Max(_longestDrainGapUs, RunningUs - _latestDrainUs.Values.DefaultIfEmpty().Min());

    private long RunningUs => Board.Clock.TimeUs - _flashUs;

    public void RunFor(int durationMs)
    {
        long endUs = Board.Clock.TimeUs + (durationMs * 1000L);
        while (Board.Clock.TimeUs < endUs)
        {
            long startUs = RunningUs;
            Meter.Payer = this;
            try
            {
                Monitor.Tick();
            }
            finally
            {
                Meter.Payer = null;
            }

            ChargeClock();
            Ledger.CloseTick(RunningUs - startUs);
        }
    }

    /// <summary>Moves the clock on by the work done since it was last moved.</summary>
    public void ChargeClock()
    {
        long dueUs = (long)((Ledger.TotalUnits - _chargedUnits) * _usPerUnit);
        Board.Clock.TimeUs += dueUs;
        _chargedUnits += dueUs / _usPerUnit;
    }

    /// <summary>Accounts for the time that a model has put on the clock.</summary>
    public void OnWaited(Waiting waiting, long waitedUs)
    {
        if (waiting == Waiting.ForFlash)
        {
            _flashUs += waitedUs;
        }
        else if (waiting == Waiting.Blocked && waitedUs > 0)
        {
            Ledger.Add(new Cost { Devices = waitedUs / _usPerUnit });
            _chargedUnits += waitedUs / _usPerUnit;
        }
    }

    public void OnSpiCommand(ISpiDevice device, byte command)
    {
        if ((device == Board.Hardware.Max30001 || device == Board.Hardware.Max30003) && DrainCommands.Contains(command))
        {
            _longestDrainGapUs = Math.Max(_longestDrainGapUs, RunningUs - _latestDrainUs.GetValueOrDefault(device, RunningUs));
            _latestDrainUs[device] = RunningUs;
        }
    }

    private sealed class BookedStage(IStage stage, int account, Ledger ledger) : IStage
    {
        public void Service(long nowUs)
        {
            ledger.SwitchTo(account);
            try
            {
                stage.Service(nowUs);
            }
            finally
            {
                ledger.SwitchTo(Ledger.LoopAccount);
            }
        }

        public void Recover() => stage.Recover();
    }
}
