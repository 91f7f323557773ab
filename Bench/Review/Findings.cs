using System.Runtime.InteropServices;
using NanoMonitor.Bench.Panel;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Firmware.Remote;

namespace NanoMonitor.Bench.Review;

/// <summary>An alarm from its raising to its end, which is null while it lasts. One that was withheld has no length.</summary>
internal sealed record Episode(AlarmView Alarm, double From, double? To, bool IsSuppressed, string Reason);

/// <summary>A lane of a chart. Its kind picks its colour.</summary>
internal sealed record Lane(string Kind, string Label, string Units, params Trace[] Traces);

internal sealed record BeatMark(double Seconds, bool IsVentricular);

/// <summary>A recording's trends, beats and alarms so far, in about 25 bytes a second. The page reads while they are added.</summary>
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
        new("hr", "ecg", "Heart rate", "bpm"),
        new("spo2", "pleth", "SpO2", "%"),
        new("abp_sys", "abp", "Arterial", "mmHg"),
        new("abp_mean", "abp", "Arterial", "mmHg"),
        new("abp_dia", "abp", "Arterial", "mmHg"),
        new("resp", "resp", "Respiration", "/min"),
        new("temp_c", "temp", "Temperature", "°C"),
    ];

    /// <summary>The numbers that <see cref="AddSecond"/> takes, by their names on the console.</summary>
    public IEnumerable<string> NumberNames => _series.Select(series => series.Name);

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
            var lanes = _series.Where(series => series.HasValue || series == _series[0])
                .GroupBy(series => (series.Kind, series.Label, series.Units), series => Trace.Of(series.Read, 1, window));
            return [.. lanes.Select(lane => new Lane(lane.Key.Kind, lane.Key.Label, lane.Key.Units, [.. lane]))];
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
                .. Enumerable.Range(first, _beatTimesMs.Count - first)
                    .Select(i => new BeatMark(_beatTimesMs[i] / 1000.0, _beatIsVentricular[i]))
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
            else if (alarm.Kind == EventKind.Raised && _openEpisodes.TryAdd(alarm.Alarm, _episodes.Count))
            {
                _episodes.Add(new Episode(AlarmView.Of(alarm.Alarm), seconds, null, IsSuppressed: false, alarm.Reason));
            }
            else if (alarm.Kind == EventKind.Cleared && _openEpisodes.Remove(alarm.Alarm, out int index))
            {
                _episodes[index] = _episodes[index] with { To = seconds };
            }
        }
    }

    public void OnSecond(long second, Vitals vitals) => AddSecond([.. _series.Select(series => series.ValueIn(vitals))]);

    /// <summary>The next second's values, in the order of <see cref="NumberNames"/>. NaN is no value.</summary>
    public void AddSecond(ReadOnlySpan<double> values)
    {
        lock (_lock)
        {
            for (int i = 0; i < _series.Length; i++)
            {
                _series[i].Add(values[i]);
            }

            AnalysedSeconds++;
        }
    }

    private sealed record Series(string Name, string Kind, string Label, string Units)
    {
        private const double StepsPerUnit = 10;

        private readonly int _place = Array.IndexOf(NumberCatalog.Names.Split(' '), Name);

        // Indexed by the second, and there is no value at power-on.
        private readonly List<short> _steps = [Missing];

        public bool HasValue { get; private set; }

        public double ValueIn(Vitals vitals) => NumberCatalog.ReadingAt(vitals, _place) is { IsValid: true } reading
            ? reading.Value / Math.Pow(10, NumberCatalog.DecimalsAt(_place))
            : double.NaN;

        public void Add(double value)
        {
            bool isValid = Math.Abs(value * StepsPerUnit) < short.MaxValue;
            _steps.Add(isValid ? (short)Math.Round(value * StepsPerUnit) : Missing);
            HasValue |= isValid;
        }

        public void Read(long firstSecond, Span<double> values)
        {
            for (int i = 0; i < values.Length; i++)
            {
                short steps = firstSecond + i < _steps.Count ? _steps[(int)firstSecond + i] : Missing;
                values[i] = steps == Missing ? double.NaN : steps / StepsPerUnit;
            }
        }
    }
}
