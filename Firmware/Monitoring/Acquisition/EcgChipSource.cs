using NanoMonitor.Drivers;
using NanoMonitor.Drivers.Max30001;
using NanoMonitor.Drivers.Max30003;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Dsp.Timing;
using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>One ECG lead from a MAX30001 or MAX30003. Nothing is passed on from a lead that is off, overloaded or still settling.</summary>
internal sealed class EcgChipSource(MonitorState state, Max30003Driver chip, Signal signal, SampleLoss loss) : SignalSource(signal)
{
    public readonly ChipSupervisor Supervisor = new(chip, state.Acquisition);

    /// <summary>Goes up whenever the chip's FIFOs are emptied, which leaves a gap in the impedance too.</summary>
    public int FifoResets;

    // While all is well, most batches are passed on with no more than the driver's checks.
    private const int ReviewEveryUs = 1_200_000;

    // The lead-off flags need 90 ms, and the filters 69 ms.
    private const int SettleUs = 110_000;

    // A lead that comes off saturates the input, and is then looked for at once; this poll catches one that does not.
    private const int LivePollUs = ReviewEveryUs;
    private const int WaitingPollUs = 150_000;

    // A saturated input is an overload only if the lead-off flags have had time to rise, and have not.
    private const int OverloadAfterUs = 150_000;

    // Longer than the 125 ms for which a saturated input looks normal between two fast recoveries.
    private const int RecoveredAfterUs = 230_000;

    // For each bit error that shows in a tag, another may have made a spike that could pass for a beat.
    private const int SuspectForUs = 15_000_000;

    private readonly SampleClock _clock = new(signal, Max30003Driver.EcgIntervalUs, Max30003Driver.EcgDelayUs);
    private long _reviewUs;
    private long _settledUs;
    private long _pollUs;
    private long _suspectUntilUs;
    private bool _isStarved;
    private bool _isLeadOff;
    private bool _isSaturated;
    private long _saturatedFromUs;
    private long _saturatedUntilUs;

    public override void Service(long nowUs)
    {
        if (!Supervisor.IsRunning)
        {
            Supervisor.ContinueStarting(nowUs);
            OnFiltersCleared(nowUs);
            Withhold();
            return;
        }

        Max30003Driver driver = chip;
        int count = driver.ReadEcg(nowUs);
        TaggedFifo fifo = driver.EcgFifo;
        if ((nowUs >= _reviewUs || fifo.Problem != FifoProblem.None) && !Review(count, nowUs))
        {
            return;
        }

        if ((fifo.ReachedEnd || _clock.IsBroken) && !_clock.OnBatch(count + driver.Backlog, fifo.ReadUs))
        {
            Withhold();
            return;
        }

        if (driver.PacedSamples != 0)
        {
            MarkPacePulses(driver.PacedSamples);
        }

        Signal.Append(driver.EcgUv, count);
    }

    public override void Restart() => Supervisor.Restart();

    /// <summary>Recovers from an overflow or a bad batch in either of the chip's FIFOs.</summary>
    public void OnLostBatch(FifoProblem problem, long nowUs)
    {
        chip.ResetFifos();
        FifoResets++;
        if (problem == FifoProblem.Overflowed)
        {
            loss.OnOverflow(nowUs);
            _isStarved = nowUs < loss.ChronicUntilUs;
        }
        else
        {
            OnBusError(nowUs);
        }

        Withhold();
    }

    /// <summary>Reports a bit error in either of the chip's FIFOs. The third in quick succession stops the chip.</summary>
    public void OnBusError(long nowUs)
    {
        if (nowUs >= _settledUs)
        {
            loss.OnBadBatch();
            _suspectUntilUs = nowUs + SuspectForUs;
            chip.CutsSpikes = true;
            Supervisor.OnBadBatch(nowUs);
        }
    }

    // Returns whether the batch is to be passed on.
    private bool Review(int count, long nowUs)
    {
        FifoProblem problem = chip.EcgFifo.Problem;
        if (problem >= FifoProblem.Overflowed)
        {
            OnLostBatch(problem, nowUs);
            return false;
        }

        // The last sample of a real overload looks like a flipped bit too.
        if (problem == FifoProblem.Repaired && !_isSaturated)
        {
            OnBusError(nowUs);
        }

        if (count == 0)
        {
            return false;
        }

        chip.CutsSpikes = nowUs < _suspectUntilUs;
        _isStarved &= nowUs < loss.ChronicUntilUs;
        bool saturated = problem == FifoProblem.OutOfRange;
        bool isFlat = chip.EcgFifo.IsFlat(count) && !saturated && !_isSaturated && !_isLeadOff;
        if (!Supervisor.OnGoodBatch(nowUs, isFlat) || nowUs < _settledUs || _isStarved || !IsInputGood(saturated, nowUs))
        {
            Withhold();
            return false;
        }

        _reviewUs = isFlat ? 0 : nowUs + ReviewEveryUs;
        if (Signal.State != SensorState.Live)
        {
            Report(SensorState.Live);
        }

        return true;
    }

    private void MarkPacePulses(long pacedSamples)
    {
        const int AheadOfEcgUs = Max30003Driver.EcgDelayUs - (Max30003Driver.EcgIntervalUs / 2);
        for (long index = Signal.Count; pacedSamples != 0; index++, pacedSamples >>= 1)
        {
            if ((pacedSamples & 1) != 0)
            {
                state.Signals.Pace.Add((Signal.TimeUsAt(index) + AheadOfEcgUs) / 1000);
            }
        }
    }

    private bool IsInputGood(bool saturated, long nowUs)
    {
        if (!saturated && !_isSaturated && nowUs < _pollUs)
        {
            return !_isLeadOff;
        }

        if (saturated)
        {
            _saturatedFromUs = _isSaturated ? _saturatedFromUs : nowUs;
            _pollUs = _isSaturated ? _pollUs : nowUs;
            _saturatedUntilUs = nowUs;
            _isSaturated = true;
        }

        bool wasLeadOff = _isLeadOff;
        if (nowUs >= _pollUs)
        {
            _isLeadOff = chip.IsLeadOff();
            _pollUs = nowUs + (_isLeadOff || _isSaturated ? WaitingPollUs : LivePollUs);
        }

        if (_isLeadOff)
        {
            Report(SensorState.Detached);
        }
        else if (wasLeadOff || (_isSaturated && nowUs - _saturatedUntilUs > RecoveredAfterUs))
        {
            // Left alone, the high-pass filter would take seconds to forget the saturation.
            chip.Synchronise();
            OnFiltersCleared(nowUs);
            return false;
        }
        else if (_isSaturated && nowUs - _saturatedFromUs > OverloadAfterUs)
        {
            Report(SensorState.Overloaded);
        }

        return !_isLeadOff && !_isSaturated;
    }

    private void OnFiltersCleared(long nowUs)
    {
        FifoResets++;
        _settledUs = nowUs + SettleUs;
        _pollUs = 0;
        _isLeadOff = false;
        _isSaturated = false;
    }

    private void Withhold()
    {
        _clock.IsBroken = true;
        _reviewUs = 0;
        if (Supervisor.IsFaulty || _isStarved)
        {
            bool isExpected = chip is Max30001Driver || Supervisor.HasAnswered || state.Calibration.SecondLeadFitted.Value != 0;
            Report(isExpected ? SensorState.Faulty : SensorState.Absent);
        }
    }
}
