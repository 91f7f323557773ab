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

    // Each line is two ticks. The ECG and the screen come round every 40 ms, and the alarms are judged straight after the ECG.
    private static readonly byte[] Rota =
    [
        (byte)StageId.Ecg, (byte)StageId.Screen, (byte)StageId.Parameters, (byte)StageId.Console,
        (byte)StageId.Ecg, (byte)StageId.Screen, (byte)StageId.Cardiac, (byte)StageId.Housekeeping,
        (byte)StageId.Ecg, (byte)StageId.Screen, (byte)StageId.Parameters, (byte)StageId.Console,
        (byte)StageId.Ecg, (byte)StageId.Screen, (byte)StageId.Cardiac, (byte)StageId.Storage,
    ];

    private readonly IClock _clock;
    private readonly bool _hasAnalogEcg;
    private readonly Housekeeping _housekeeping;
    private int _turn;
    private long _dueUs;

    public MonitorLoop(BoardHardware hardware)
    {
        _clock = hardware.Clock;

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

    /// <summary>Does one tick's work, then sleeps until the next is due. A board calls this for ever.</summary>
    public void Tick()
    {
        IClock clock = _clock;
        IStage[] stages = Stages;
        MonitorState state = State;
        long startUs = clock.NowUs();
        state.Log.NowMs = startUs / 1000;
        int turn = _turn;
        _turn = (turn + 2) & (RotaLength - 1);
        var first = (StageId)Rota[turn];
        var second = (StageId)Rota[turn + 1];
        bool isMonitoring = !state.InFactoryMode;

        // Entering a try costs 60 units, so a tick's stages share one.
        StageId stage = StageId.Sound;
        try
        {
            if (isMonitoring)
            {
                if (first == StageId.Ecg || startUs - _dueUs > HalfTickUs)
                {
                    stages[(int)StageId.Sound].Service(startUs);
                }

                stages[(int)(stage = StageId.Acquisition)].Service(startUs);
            }
            else
            {
                first = StageId.Console;
                second = second > StageId.Console ? second : StageId.Console;
            }

            stages[(int)(stage = first)].Service(startUs);

            // Waking costs as much as a sample, so the loop stops half-way only for what must be read at 100 Hz.
            // Otherwise it acquires again only between two long slices, and the ones that follow the alarms are short.
            long halfwayUs = startUs;
            if (_hasAnalogEcg || !isMonitoring)
            {
                long restFromUs = clock.NowUs();
                halfwayUs = RestHalfway(restFromUs);

                // The rest is not work.
                startUs += halfwayUs - restFromUs;
                if (isMonitoring)
                {
                    stages[(int)(stage = StageId.Acquisition)].Service(halfwayUs);
                }
            }
            else if (first != StageId.Cardiac && (halfwayUs = clock.NowUs()) - startUs > HalfTickUs)
            {
                stages[(int)(stage = StageId.Acquisition)].Service(halfwayUs);
            }

            stages[(int)(stage = second)].Service(halfwayUs);
        }
        catch (Exception)
        {
            FinishTickAfterFailure(stage, first, second);
        }

        long endUs = clock.NowUs();
        int workedUs = (int)(endUs - startUs);
        LoopStatistics statistics = state.Loop;
        statistics.WorkedUs += workedUs;
        if (workedUs > statistics.LongestTickUs)
        {
            statistics.LongestTickUs = workedUs;
        }

        long spareUs = (_dueUs += TickUs) - endUs;
        if (spareUs > 0)
        {
            clock.Sleep(((int)spareUs + 999) / 1000);
        }
        else if (spareUs < -MaxBacklogUs)
        {
            _dueUs = endUs;
        }
    }

    private long RestHalfway(long nowUs)
    {
        long dueUs = _dueUs + HalfTickUs;
        if (dueUs <= nowUs)
        {
            return nowUs;
        }

        _clock.Sleep(((int)(dueUs - nowUs) + 999) / 1000);
        return _clock.NowUs();
    }

    // A stage that keeps throwing must not cost the later ones their turn. A tick takes its stages in the order of their numbers.
    private void FinishTickAfterFailure(StageId failed, StageId first, StageId second)
    {
        long nowUs = _clock.NowUs();
        _housekeeping.OnStageFailed(failed, Stages[(int)failed], nowUs);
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
    }
}
