using NanoMonitor.Drivers.Hal;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Dsp.Timing;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>
/// A signal read from the ADC, which has no clock or FIFO. Each reading is only stamped and stored; a block of them is
/// then checked and interpolated onto an even grid.
/// </summary>
internal abstract class AdcSource(IAdcChannel channel, Signal signal, int maxBridgeUs, SampleLoss loss) : SignalSource(signal)
{
    protected readonly GridResampler Grid = new(signal, maxBridgeUs);
    protected readonly int[] Readings = new int[BlockLength];
    protected readonly long[] TimesUs = new long[BlockLength];

    protected const int BlockLength = 8;

    private int _count;
    private long _starvedUntilUs;

    /// <summary>How many blocks in a row have held one value throughout. The ADC's own noise never lets a live input do that.</summary>
    protected long FlatBlocks;

    public override void Service(long nowUs)
    {
        int at = _count;
        Readings[at] = channel.Read();
        TimesUs[at] = nowUs;
        _count = (at + 1) & (BlockLength - 1);
        if (at == BlockLength - 1)
        {
            OnBlock(nowUs);
        }
    }

    public override void Restart()
    {
        _count = 0;
        Grid.IsBroken = true;
    }

    /// <summary>
    /// Says what state the block shows the sensor to be in. If that is live, it readies the block and <see cref="Grid"/>.
    /// </summary>
    protected abstract SensorState Inspect(long nowUs);

    private void OnBlock(long nowUs)
    {
        int[] readings = Readings;
        int same = 1;
        while (same < BlockLength && readings[same] == readings[0])
        {
            same++;
        }

        FlatBlocks = same == BlockLength ? FlatBlocks + 1 : 0;
        SensorState state = Inspect(nowUs);
        if (state != SensorState.Live)
        {
            Grid.IsBroken = true;
        }
        else if (!Grid.Add(readings, TimesUs, BlockLength))
        {
            loss.OnLateReading(nowUs);
            _starvedUntilUs = loss.ChronicUntilUs;
        }

        // The readings still go to the grid, since only it can tell when they stop being late. Readers find nothing but a gap.
        if (state == SensorState.Live && nowUs < _starvedUntilUs)
        {
            state = SensorState.Faulty;
            Signal.RunStart = Signal.Count;
        }

        if (state != Signal.State)
        {
            Report(state);
        }
    }
}
