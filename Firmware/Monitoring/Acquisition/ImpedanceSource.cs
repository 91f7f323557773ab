using NanoMonitor.Drivers;
using NanoMonitor.Drivers.Max30001;
using NanoMonitor.Drivers.Max30003;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Dsp.Timing;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>
/// Chest impedance from the MAX30001, which <paramref name="lead"/> starts and supervises. Open electrodes put it over range.
/// </summary>
internal sealed class ImpedanceSource(Max30001Driver chip, EcgChipSource lead, Signal signal) : SignalSource(signal)
{
    private readonly SampleClock _clock = new(signal, Max30001Driver.ImpedanceIntervalUs, Max30001Driver.ImpedanceDelayUs);
    private int _fifoResets;
    private bool _skipsTurn;

    /// <summary>Call with each drain of the ECG. The FIFO holds 320 ms, so every other turn will do.</summary>
    public override void Service(long nowUs)
    {
        if (_skipsTurn)
        {
            _skipsTurn = false;
            return;
        }

        ChipSupervisor supervisor = lead.Supervisor;
        int count = supervisor.IsRunning ? chip.ReadImpedance(nowUs) : 0;
        TaggedFifo fifo = chip.ImpedanceFifo;

        // A turn is two and a half samples, so an odd number of them between two datings halves the doubt about a sample's time.
        _skipsTurn = !fifo.ReachedEnd;
        if (_fifoResets != lead.FifoResets)
        {
            _fifoResets = lead.FifoResets;
            _clock.IsBroken = true;
        }

        if (count > 0 && fifo.Problem == FifoProblem.Repaired)
        {
            lead.OnBusError(nowUs);
        }

        if (supervisor.IsRunning && fifo.Problem >= FifoProblem.Overflowed)
        {
            lead.OnLostBatch(fifo.Problem, nowUs);
        }
        else if (supervisor.IsFaulty || (count > 0 && fifo.Problem == FifoProblem.OutOfRange))
        {
            _clock.IsBroken = true;
            Report(supervisor.IsFaulty ? SensorState.Faulty : SensorState.Detached);
        }
        else if (count > 0)
        {
            Deliver(count, fifo);
        }
    }

    public override void Restart() => _clock.IsBroken = true;

    private void Deliver(int count, TaggedFifo fifo)
    {
        if (_clock.IsBroken)
        {
            Report(SensorState.Live);
        }

        if (!(fifo.ReachedEnd || _clock.IsBroken) || _clock.OnBatch(count, fifo.ReadUs))
        {
            Signal.Append(chip.ImpedanceMilliOhms, count);
        }
    }
}
