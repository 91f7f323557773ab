using NanoMonitor.Bench.Records;
using NanoMonitor.Dsp.Pulses;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Virtual;

namespace NanoMonitor.Bench.Replay;

/// <summary>Plays one recording to a virtual monitor, from power-on to its last sample, and passes on what the monitor finds.</summary>
internal sealed class Player
{
    // Longer than any detector takes to decide, so that the three sources can be merged in time order.
    private const int MergeDelayMs = 15_000;

    private readonly PriorityQueue<Detection, (long, RateSource)> _pending = new();
    private readonly RecordedPatient _patient;
    private readonly long _endMs;
    private MonitorState _state;
    private long _nextBeat;
    private long _nextPlethPulse;
    private long _nextArterialPulse;
    private long _nextEvent;

    public Player(Recording recording, SignalMap map, MonitorSetup setup)
    {
        _endMs = (long)Math.Round(recording.DurationSeconds * 1000);
        _patient = new RecordedPatient(recording, map);
        Monitor = setup.PowerOn(_patient);
        _state = Monitor.State;
        RecordedSettings = new RecordedSettings(recording, _state.Settings, setup.SettingNames);
    }

    public VirtualMonitor Monitor { get; }

    public RecordedSettings RecordedSettings { get; }

    /// <summary>What a clock reads at power-on. The numbers are passed on at each of its whole seconds, counted from 1.</summary>
    public long ClockStartMs { get; init; }

    /// <param name="observer">Receives the findings.</param>
    /// <param name="onProgress">Told the share done after each second. It may throw to stop the replay.</param>
    public void Play(IReplayObserver observer, Action<double>? onProgress = null)
    {
        long intoSecondMs = ((ClockStartMs % 1000) + 1000) % 1000;
        for (long second = 1, nowMs = 1000 - intoSecondMs; nowMs <= _endMs; second++, nowMs += 1000)
        {
            RecordedSettings.ApplyUpTo(Math.Max(0, nowMs - 1000));
            Monitor.RunUntil(nowMs);
            _patient.ThrowIfFailed();
            Collect(observer, nowMs - MergeDelayMs);
            if (Monitor.State != _state)
            {
                FollowRestart(observer);
            }

            observer.OnSecond(second, _state.Vitals);
            onProgress?.Invoke((double)nowMs / _endMs);
        }

        Monitor.RunUntil(_endMs);
        _patient.ThrowIfFailed();
        Collect(observer, long.MaxValue);
    }

    // The firmware's logs each hold several seconds at the highest rates.
    private void Collect(IReplayObserver observer, long settledMs)
    {
        for (; _nextBeat < _state.Ecg.Beats.Count; _nextBeat++)
        {
            var beat = _state.Ecg.Beats.At(_nextBeat);
            Hold(new Detection(beat.TimeMs, RateSource.Ecg, beat.IsVentricular, beat.Quality));
        }

        HoldPulses(_state.Pleth.Pulses, RateSource.Pleth, ref _nextPlethPulse);
        HoldPulses(_state.Arterial.Pulses, RateSource.Arterial, ref _nextArterialPulse);
        while (_pending.TryPeek(out var detection, out _) && detection.TimeMs <= settledMs)
        {
            observer.OnDetection(_pending.Dequeue());
        }

        var log = _state.Log;
        for (; _nextEvent < log.Count; _nextEvent++)
        {
            if (AlarmEvent.At(log, _nextEvent) is { } alarm)
            {
                observer.OnAlarm(alarm);
            }
        }
    }

    // The watchdog has reset the board: its alarms have ended and its logs start again. Its settings carry on, as stored ones would.
    private void FollowRestart(IReplayObserver observer)
    {
        foreach (var alarm in Enum.GetValues<AlarmId>().Where(_state.Alarms.IsActive))
        {
            observer.OnAlarm(new AlarmEvent(_state.Log.NowMs, alarm, EventKind.Cleared, "The monitor restarted"));
        }

        foreach (var (before, after) in _state.Settings.All.Zip(Monitor.State.Settings.All))
        {
            after.Value = before.Value;
        }

        _state = Monitor.State;
        _state.Settings.Revision++;
        RecordedSettings.Target = _state.Settings;
        _nextBeat = _nextPlethPulse = _nextArterialPulse = _nextEvent = 0;
    }

    private void HoldPulses(PulseLog pulses, RateSource source, ref long next)
    {
        for (; next < pulses.Count; next++)
        {
            if (pulses.At(next) is { IsForced: false } pulse)
            {
                Hold(new Detection(pulse.OnsetMs, source, false, pulse.Quality));
            }
        }
    }

    private void Hold(Detection detection) => _pending.Enqueue(detection, (detection.TimeMs, detection.Source));
}
