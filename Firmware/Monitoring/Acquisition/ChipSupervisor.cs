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
    private const int RegisterCheckUs = 600_000;
    private const int MaxStartAttempts = 5;
    private const int MaxBadBatches = 3;
    private const int MaxFlatBatches = 3;

    // Every later step is an attempt to start.
    private const int ResetStep = 0;
    private const int ConfigureStep = 1;

    private int _step;
    private long _retryUs;
    private int _badBatches;
    private int _flatBatches;
    private long _trustedFromUs;
    private long _registerCheckUs;

    /// <summary>Starts again from a reset, without counting that as a fault.</summary>
    public void Restart()
    {
        IsRunning = false;
        _step = ResetStep;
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
        if (step == ResetStep)
        {
            chip.Reset();
        }
        else if (step == ConfigureStep && chip.Configure())
        {
            HasAnswered = true;
        }
        else if (step > ConfigureStep && chip.Start())
        {
            IsRunning = true;
            _badBatches = 0;
            _flatBatches = 0;
            _trustedFromUs = nowUs + ProbationUs;
        }
        else if (step is ConfigureStep or > MaxStartAttempts)
        {
            Fail(nowUs);
        }
    }

    public void OnBadBatch(long nowUs)
    {
        statistics.BusErrors++;
        _badBatches = nowUs < _trustedFromUs ? _badBatches + 1 : 1;
        _trustedFromUs = nowUs + ProbationUs;
        if (_badBatches >= MaxBadBatches)
        {
            Fail(nowUs);
        }
    }

    /// <summary>Call for a good batch, about once a second. Returns whether the chip's samples may be used.</summary>
    /// <param name="isFlat">The batch has no noise in it, although the input is not saturated.</param>
    public bool OnGoodBatch(long nowUs, bool isFlat)
    {
        _flatBatches = isFlat ? _flatBatches + 1 : 0;
        bool hasFailed = _flatBatches >= MaxFlatBatches;
        if (nowUs >= _registerCheckUs && !hasFailed)
        {
            _registerCheckUs = nowUs + RegisterCheckUs;
            hasFailed = !chip.CheckNextRegister();
        }

        if (hasFailed)
        {
            Fail(nowUs);
        }
        else if (IsFaulty && nowUs >= _trustedFromUs && !isFlat)
        {
            IsFaulty = false;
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
