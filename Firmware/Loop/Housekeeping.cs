using System;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Firmware.Loop;

/// <summary>The loop's care of itself, every 160 ms: load, garbage, failed stages and the watchdog.</summary>
internal sealed class Housekeeping(MonitorState state, BoardHardware hardware) : IStage
{
    private const int SecondUs = 1_000_000;
    private const int FaultShownUs = 10 * SecondUs;
    private const int RestartShownUs = 60 * SecondUs;

    // Each call to a device leaves garbage, and repainting the screen leaves about 40 KB a second.
    private const int CollectEveryUs = SecondUs / 2;

    // Read before the first feed clears it.
    private long _restartShownUntilUs =
        hardware.WatchdogTripped != null && hardware.WatchdogTripped.IsHigh() ? hardware.Clock.NowUs() + RestartShownUs : 0;

    private readonly ProgressCheck _progress = new(state);
    private long _collectDueUs;
    private long _secondStartUs;
    private int _workedBeforeUs;
    private long _faultShownUntilUs;
    private bool _vitalStageFailed;

    public void OnStageFailed(StageId id, IStage stage, long nowUs)
    {
        state.Loop.StageExceptions++;
        state.Alarms.Set(AlarmId.SoftwareFault, true);
        _faultShownUntilUs = nowUs + FaultShownUs;
        _vitalStageFailed |= id is StageId.Sound or StageId.Acquisition or StageId.Ecg or StageId.Cardiac;
        try
        {
            stage.Recover();
        }
        catch (Exception)
        {
            state.Loop.StageExceptions++;
        }
    }

    public void Service(long nowUs)
    {
        if (!_vitalStageFailed && !_progress.HeartIsUnwatched && !state.StarveWatchdog)
        {
            hardware.WatchdogFeed?.Toggle();
        }

        _vitalStageFailed = false;
        if (nowUs >= _collectDueUs)
        {
            _collectDueUs = nowUs + CollectEveryUs;
            state.Loop.FreeHeapBytes = hardware.Heap.Collect();
        }

        if (nowUs - _secondStartUs >= SecondUs)
        {
            EndSecond(nowUs);
        }
    }

    public void Recover() => _workedBeforeUs = state.Loop.WorkedUs;

    private void EndSecond(long nowUs)
    {
        LoopStatistics loop = state.Loop;
        loop.LoadPermille = (int)((loop.WorkedUs - _workedBeforeUs) * 1000L / (nowUs - _secondStartUs));
        loop.WorstLoadPermille = loop.LoadPermille > loop.WorstLoadPermille ? loop.LoadPermille : loop.WorstLoadPermille;
        _secondStartUs = nowUs;
        _workedBeforeUs = loop.WorkedUs;
        state.Vitals.WithdrawStale(nowUs / 1000);
        _progress.Look();
        state.Alarms.Set(AlarmId.SoftwareFault, nowUs < _faultShownUntilUs || _progress.AnyHasStopped);
        _restartShownUntilUs = state.Alarms.IsAcknowledged(AlarmId.Restarted) ? 0 : _restartShownUntilUs;
        state.Alarms.Set(AlarmId.Restarted, nowUs < _restartShownUntilUs);
    }
}
