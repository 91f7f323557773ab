using System;
using NanoMonitor.Drivers.Hal;
using NanoMonitor.Firmware.Bedside.Screen;
using NanoMonitor.Firmware.Bedside.Sound;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Monitoring.Acquisition;
using NanoMonitor.Firmware.Monitoring.Cardiac;
using NanoMonitor.Firmware.Monitoring.Parameters;
using NanoMonitor.Firmware.Remote.Scpi;
using NanoMonitor.Firmware.Remote.Storage;

namespace NanoMonitor.Firmware.Loop;

/// <summary>
/// The firmware: one loop on the runtime's 10 ms tick. Every tick serves acquisition, which cannot wait, and then one
/// slice of the longer work, from a fixed rota. Every fourth tick starts with the buzzer, so that tones have even edges.
/// </summary>
public sealed class MonitorLoop
{
    public const int TickUs = 10_000;

    public readonly MonitorState State = new();

    /// <summary>Indexed by <see cref="StageId"/>.</summary>
    public readonly IStage[] Stages;

    // A loop that is further behind than this gives up the missed ticks instead of racing through them.
    private const int MaxBacklogUs = 8 * TickUs;

    // Sixteen ticks. The ECG and the screen come round every 40 ms, and the alarms are judged straight after the ECG.
    private static readonly byte[] Rota =
    [
        (byte)StageId.Ecg, (byte)StageId.Screen, (byte)StageId.Parameters, (byte)StageId.Console,
        (byte)StageId.Ecg, (byte)StageId.Screen, (byte)StageId.Cardiac, (byte)StageId.Housekeeping,
        (byte)StageId.Ecg, (byte)StageId.Screen, (byte)StageId.Parameters, (byte)StageId.Console,
        (byte)StageId.Ecg, (byte)StageId.Screen, (byte)StageId.Cardiac, (byte)StageId.Storage,
    ];

    private readonly IClock _clock;
    private readonly EventLog _log;
    private readonly LoopStatistics _statistics;
    private readonly Housekeeping _housekeeping;
    private int _turn;
    private long _dueUs;

    public MonitorLoop(BoardHardware hardware)
    {
        _clock = hardware.Clock;
        _log = State.Log;
        _statistics = State.Loop;

        // Storage comes first, so that the others start with the stored settings.
        var storage = new StorageStage(State, hardware);
        var frontEnds = new FrontEnds(hardware);
        var devices = new BedsideDevices(hardware);
        _housekeeping = new Housekeeping(State, hardware);
        Stages =
        [
            new SoundStage(State, devices), new AcquisitionStage(State, frontEnds), new EcgStage(State), new ParameterStage(State),
            new CardiacStage(State), new ScreenStage(State, devices), new ConsoleStage(State, hardware, frontEnds, devices), storage,
            _housekeeping,
        ];
    }

    /// <summary>Does one tick's work, then sleeps until the next is due. A board calls this for ever.</summary>
    public void Tick()
    {
        IClock clock = _clock;
        long startUs = clock.NowUs();
        _log.NowMs = startUs / 1000;
        var slice = (StageId)Rota[_turn++ & 15];

        // Entering a try costs 60 units, so a tick's stages share one.
        StageId stage = StageId.Sound;
        try
        {
            if (!State.InFactoryMode)
            {
                if (slice == StageId.Ecg)
                {
                    Stages[(int)StageId.Sound].Service(startUs);
                }

                stage = StageId.Acquisition;
                Stages[(int)StageId.Acquisition].Service(startUs);
            }
            else if (slice < StageId.Console)
            {
                slice = StageId.Console;
            }

            stage = slice;
            Stages[(int)slice].Service(startUs);
        }
        catch (Exception)
        {
            FinishTickAfterFailure(stage, slice, startUs);
        }

        long endUs = clock.NowUs();
        int workedUs = (int)(endUs - startUs);
        _statistics.WorkedUs += workedUs;
        if (workedUs > _statistics.LongestTickUs)
        {
            _statistics.LongestTickUs = workedUs;
        }

        long dueUs = _dueUs + TickUs;
        if (dueUs > endUs)
        {
            clock.Sleep((int)(dueUs - endUs + 999) / 1000);
        }
        else if (endUs - dueUs > MaxBacklogUs)
        {
            dueUs = endUs;
        }

        _dueUs = dueUs;
    }

    // A stage that keeps throwing must not cost the later ones their turn.
    private void FinishTickAfterFailure(StageId failed, StageId slice, long nowUs)
    {
        _housekeeping.OnStageFailed(failed, Stages[(int)failed], nowUs);
        for (StageId stage = failed; stage != slice;)
        {
            stage = stage == StageId.Sound ? StageId.Acquisition : slice;
            try
            {
                Stages[(int)stage].Service(nowUs);
            }
            catch (Exception)
            {
                _housekeeping.OnStageFailed(stage, Stages[(int)stage], nowUs);
            }
        }
    }
}
