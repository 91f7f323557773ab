using NanoMonitor.Drivers;
using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>
/// Starts a chip a step at a time, decides when it has failed, and restarts it. A chip has failed if it sends several bad
/// batches close together, repeats one value, or loses its configuration. It is trusted again after a second of good batches.
/// </summary>
internal sealed class ChipSupervisor(ISensorChip chip, AcquisitionStatistics statistics)
{
    public bool IsRunning;
    public bool IsFaulty;

    /// <summary>True once the chip has identified itself.</summary>
    public bool HasAnswered;

    private const int RetryUs = 1_000_000;
    private const int ProbationUs = 1_000_000;
    private const int RegisterCheckUs = 450_000;
    private const int FrozenUs = 1_200_000;
    private const int MaxStartAttempts = 5;

    // Each good batch works off one point.
    private const int BadBatchPoints = 16;
    private const int FailurePoints = 40;

    private int _step;
    private long _retryUs;
    private int _points;
    private long _trustedFromUs;
    private long _registerCheckUs;
    private int _lastValue;
    private long _changedUs;

    /// <summary>Starts again from a reset, without counting that as a fault.</summary>
    public void Restart()
    {
        IsRunning = false;
        _step = 0;
        _retryUs = 0;
    }

    /// <summary>Takes the next step towards <see cref="IsRunning"/>.</summary>
    public void ContinueStarting(long nowUs)
    {
        if (nowUs < _retryUs)
        {
            return;
        }

        int step = _step++;
        if (step == 0)
        {
            chip.Reset();
        }
        else if (step == 1 && chip.Configure())
        {
            HasAnswered = true;
        }
        else if (step > 1 && chip.Start())
        {
            IsRunning = true;
            _points = 0;
            _changedUs = nowUs;
            _trustedFromUs = nowUs + ProbationUs;
        }
        else if (step is 1 or > MaxStartAttempts)
        {
            Fail(nowUs);
        }
    }

    public void OnBadBatch(long nowUs)
    {
        statistics.BusErrors++;
        _trustedFromUs = nowUs + ProbationUs;
        _points += BadBatchPoints;
        if (_points >= FailurePoints)
        {
            Fail(nowUs);
        }
    }

    /// <summary>Returns whether the batch may be used.</summary>
    /// <param name="newestValue">With every bit, so that noise shows in it.</param>
    /// <param name="saturated">A saturated input has no noise, and is no fault of the chip.</param>
    public bool OnGoodBatch(long nowUs, int newestValue, bool saturated)
    {
        if (_points > 0)
        {
            _points--;
        }

        if (newestValue != _lastValue || saturated)
        {
            _lastValue = newestValue;
            _changedUs = nowUs;
            if (IsFaulty && nowUs >= _trustedFromUs)
            {
                IsFaulty = false;
            }
        }
        else if (nowUs - _changedUs > FrozenUs)
        {
            Fail(nowUs);
        }

        if (nowUs >= _registerCheckUs)
        {
            _registerCheckUs = nowUs + RegisterCheckUs;
            if (IsRunning && !chip.CheckNextRegister())
            {
                Fail(nowUs);
            }
        }

        return !IsFaulty;
    }

    private void Fail(long nowUs)
    {
        if (IsRunning)
        {
            statistics.ChipRestarts++;
        }

        Restart();
        _retryUs = IsFaulty ? nowUs + RetryUs : 0;
        IsFaulty = true;
    }
}
