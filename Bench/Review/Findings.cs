using System.Runtime.InteropServices;
using NanoMonitor.Bench.Panel;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Bench.Review;

/// <summary>An alarm from its raising to its end, which is null while it lasts. One that was withheld has no length.</summary>
internal sealed record Episode(AlarmView Alarm, double From, double? To, bool IsSuppressed, string Reason);

/// <summary>A lane of a chart. Its kind picks its colour.</summary>
internal sealed record Lane(string Kind, string Label, string Units, params Trace[] Traces);

internal sealed record BeatMark(double Seconds, bool IsVentricular);

/// <summary>What the monitor has found so far in a recording, in about 25 bytes a second. The page reads while the replay adds.</summary>
internal sealed class Findings : IReplayObserver
{
    private const short Missing = short.MinValue;

    private readonly Lock _lock = new();
    private readonly List<Episode> _episodes = [];
    private readonly Dictionary<AlarmId, int> _openEpisodes = [];
    private readonly List<long> _beatTimesMs = [];
    private readonly List<bool> _beatIsVentricular = [];
    private readonly Series[] _series =
    [
        new("ecg", "Heart rate", "bpm", vitals => vitals.HeartRate),
        new("pleth", "SpO2", "%", vitals => vitals.Spo2Percent),
        new("abp", "Arterial", "mmHg", vitals => vitals.SystolicMmHg),
        new("abp", "Arterial", "mmHg", vitals => vitals.MeanMmHg),
        new("abp", "Arterial", "mmHg", vitals => vitals.DiastolicMmHg),
        new("resp", "Respiration", "/min", vitals => vitals.RespirationDeciRate, Scale: 0.1),
        new("temp", "Temperature", "°C", vitals => vitals.TemperatureDeciC, Scale: 0.1),
    ];

    public long AnalysedSeconds { get; private set; }

    public Episode[] Episodes()
    {
        lock (_lock)
        {
            return [.. _episodes];
        }
    }

    /// <summary>The heart rate, and each other parameter that has ever had a value.</summary>
    public Lane[] Trends(Window window)
    {
        lock (_lock)
        {
            return
            [
                .. _series.Where(series => series.HasValue || series == _series[0]).GroupBy(series => (series.Kind, series.Label, series.Units))
                    .Select(lane => new Lane(lane.Key.Kind, lane.Key.Label, lane.Key.Units, [.. lane.Select(series => Trace.Of(series.Read, 1, window))])),
            ];
        }
    }

    public BeatMark[] Beats(Window window)
    {
        lock (_lock)
        {
            int found = CollectionsMarshal.AsSpan(_beatTimesMs).BinarySearch((long)(window.From * 1000));
            int first = found < 0 ? ~found : found;
            return
            [
                .. Enumerable.Range(first, _beatTimesMs.Count - first).Select(i => new BeatMark(_beatTimesMs[i] / 1000.0, _beatIsVentricular[i]))
                    .TakeWhile(beat => beat.Seconds <= window.To),
            ];
        }
    }

    public void OnDetection(Detection detection)
    {
        if (detection.Source == RateSource.Ecg)
        {
            lock (_lock)
            {
                _beatTimesMs.Add(detection.TimeMs);
                _beatIsVentricular.Add(detection.IsVentricular);
            }
        }
    }

    public void OnAlarm(AlarmEvent alarm)
    {
        double seconds = alarm.TimeMs / 1000.0;
        lock (_lock)
        {
            if (alarm.Kind == EventKind.Suppressed)
            {
                _episodes.Add(new Episode(AlarmView.Of(alarm.Alarm), seconds, seconds, IsSuppressed: true, alarm.Reason));
            }
            else if (alarm.Kind == EventKind.Raised)
            {
                _openEpisodes[alarm.Alarm] = _episodes.Count;
                _episodes.Add(new Episode(AlarmView.Of(alarm.Alarm), seconds, null, IsSuppressed: false, alarm.Reason));
            }
            else if (_openEpisodes.Remove(alarm.Alarm, out int index))
            {
                _episodes[index] = _episodes[index] with { To = seconds };
            }
        }
    }

    public void OnSecond(long second, Vitals vitals)
    {
        lock (_lock)
        {
            Array.ForEach(_series, series => series.Add(vitals));
            AnalysedSeconds = second;
        }
    }

    private sealed record Series(string Kind, string Label, string Units, Func<Vitals, Reading> Pick, double Scale = 1)
    {
        // Indexed by the second, and there is no value at power-on.
        private readonly List<short> _values = [Missing];

        public bool HasValue { get; private set; }

        public void Add(Vitals vitals)
        {
            var reading = Pick(vitals);
            _values.Add(reading.IsValid ? (short)reading.Value : Missing);
            HasValue |= reading.IsValid;
        }

        public void Read(long firstSecond, Span<double> values)
        {
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = firstSecond + i < _values.Count && _values[(int)firstSecond + i] is not Missing and var value ? value * Scale : double.NaN;
            }
        }
    }
}
