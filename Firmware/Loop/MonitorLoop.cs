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
/// The firmware: one loop that ticks every 20 ms. A tick serves acquisition, which cannot wait, and then two slices of the
/// longer work, from a fixed rota. Every other tick, and every late one, starts with the buzzer, so that tones have even edges.
/// </summary>
public sealed class MonitorLoop
{
    public const int TickUs = 20_000;

    public readonly MonitorState State = new();

    /// <summary>Indexed by <see cref="StageId"/>.</summary>
    public readonly IStage[] Stages;

    // A loop that is further behind than this gives up the missed ticks instead of racing through them.
    private const int MaxBacklogUs = 4 * TickUs;
    private const int HalfTickUs = TickUs / 2;
    private const int RotaLength = 16;
    private const StageId NoStage = (StageId)(-1);

    // Each line is two ticks. The ECG and the screen come round every 40 ms, and the alarms are judged straight after the ECG.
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
    private readonly bool _hasAnalogEcg;
    private readonly Housekeeping _housekeeping;
    private int _turn = RotaLength - 2;
    private StageId _serving = NoStage;
    private long _dueUs;

    public MonitorLoop(BoardHardware hardware)
    {
        _clock = hardware.Clock;
        _log = State.Log;
        _statistics = State.Loop;

        // Storage comes first, so that the others start with the stored settings.
        var storage = new StorageStage(State, hardware);
        var frontEnds = new FrontEnds(hardware);
        _hasAnalogEcg = frontEnds.Ad8232 != null;
        var devices = new BedsideDevices(hardware);
        _housekeeping = new Housekeeping(State, hardware);
        Stages =
        [
            new SoundStage(State, devices), new AcquisitionStage(State, frontEnds), new EcgStage(State), new ParameterStage(State),
            new CardiacStage(State), new ScreenStage(State, devices), new ConsoleStage(State, hardware, frontEnds, devices), storage,
            _housekeeping,
        ];
    }

    /// <summary>
    /// What a board calls. Entering a try costs 60 units, so all the ticks up to a failure share one.
    /// Only an exception from outside the stages ends it.
    /// </summary>
    public void RunForEver()
    {
        while (true)
        {
            try
            {
                while (true)
                {
                    Tick();
                }
            }
            catch (Exception)
            {
                if (!FinishFailedTick())
                {
                    throw;
                }
            }
        }
    }

    /// <summary>Does one tick's work, then sleeps until the next is due. If it throws, call <see cref="FinishFailedTick"/>.</summary>
    public void Tick()
    {
        long startUs = _clock.NowUs();
        _log.NowMs = startUs / 1000;
        int turn = (_turn + 2) & (RotaLength - 1);
        _turn = turn;
        if (State.InFactoryMode)
        {
            TickInFactoryMode(startUs);
            return;
        }

        IStage[] stages = Stages;
        int slice = Rota[turn];
        if (slice == (int)StageId.Ecg || startUs - _dueUs > HalfTickUs)
        {
            _serving = StageId.Sound;
            stages[(int)StageId.Sound].Service(startUs);
        }

        _serving = StageId.Acquisition;
        stages[(int)StageId.Acquisition].Service(startUs);
        _serving = (StageId)slice;
        stages[slice].Service(startUs);

        // Waking costs as much as a sample, so the loop stops half-way only for what must be read at 100 Hz.
        // Otherwise it acquires again only between two long slices, and the ones that follow the alarms are short.
        long halfwayUs = startUs;
        if (_hasAnalogEcg)
        {
            long restFromUs = _clock.NowUs();
            halfwayUs = RestHalfway(restFromUs);

            // The rest is not work.
            startUs += halfwayUs - restFromUs;
            Acquire(halfwayUs);
        }
        else if (slice != (int)StageId.Cardiac && (halfwayUs = _clock.NowUs()) - startUs > HalfTickUs)
        {
            Acquire(halfwayUs);
        }

        slice = Rota[turn + 1];
        _serving = (StageId)slice;
        stages[slice].Service(halfwayUs);
        EndTick(startUs);
    }

    /// <summary>
    /// Reports the stage that has thrown, and gives the later ones their turn. False, with nothing done, if it was no stage that threw.
    /// </summary>
    public bool FinishFailedTick()
    {
        StageId failed = _serving;
        if (failed == NoStage)
        {
            return false;
        }

        long nowUs = _clock.NowUs();
        StageId first = State.InFactoryMode ? StageId.Console : (StageId)Rota[_turn];
        StageId second = State.InFactoryMode ? SecondInFactoryMode() : (StageId)Rota[_turn + 1];
        _housekeeping.OnStageFailed(failed, Stages[(int)failed], nowUs);

        // A tick takes its stages in the order of their numbers.
        for (StageId stage = failed + 1; stage <= second; stage++)
        {
            try
            {
                if (stage == StageId.Acquisition || stage == first || stage == second)
                {
                    Stages[(int)stage].Service(nowUs);
                }
            }
            catch (Exception)
            {
                _housekeeping.OnStageFailed(stage, Stages[(int)stage], nowUs);
            }
        }

        EndTick(_log.NowMs * 1000);
        return true;
    }

    private void Acquire(long nowUs)
    {
        _serving = StageId.Acquisition;
        Stages[(int)StageId.Acquisition].Service(nowUs);
    }

    // The console has every turn that a monitoring stage would have had.
    private void TickInFactoryMode(long startUs)
    {
        _serving = StageId.Console;
        Stages[(int)_serving].Service(startUs);
        long restFromUs = _clock.NowUs();
        long halfwayUs = RestHalfway(restFromUs);
        _serving = SecondInFactoryMode();
        Stages[(int)_serving].Service(halfwayUs);
        EndTick(startUs + halfwayUs - restFromUs);
    }

    private StageId SecondInFactoryMode() => Rota[_turn + 1] > (int)StageId.Console ? (StageId)Rota[_turn + 1] : StageId.Console;

    // Returns the time afterwards.
    private long RestHalfway(long nowUs)
    {
        long spareUs = _dueUs + HalfTickUs - nowUs;
        if (spareUs <= 0)
        {
            return nowUs;
        }

        _serving = NoStage;
        _clock.Sleep(((int)spareUs + 999) / 1000);
        return _clock.NowUs();
    }

    private void EndTick(long startUs)
    {
        _serving = NoStage;
        long endUs = _clock.NowUs();
        int workedUs = (int)(endUs - startUs);
        LoopStatistics statistics = _statistics;
        statistics.WorkedUs += workedUs;
        if (workedUs > statistics.LongestTickUs)
        {
            statistics.LongestTickUs = workedUs;
        }

        _dueUs += TickUs;
        long spareUs = _dueUs - endUs;
        if (spareUs > 0)
        {
            _clock.Sleep(((int)spareUs + 999) / 1000);
        }
        else if (spareUs < -MaxBacklogUs)
        {
            // Ticks are even only if they fall due on those of the runtime.
            _dueUs = endUs - (endUs % HalfTickUs);
        }
    }
}
