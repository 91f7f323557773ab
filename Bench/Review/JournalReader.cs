using System.Globalization;
using CsvHelper;
using NanoMonitor.Bench.Recorder;
using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Remote;

namespace NanoMonitor.Bench.Review;

/// <summary>
/// Reads the numbers and alarms that <c>record</c> saved beside a recording. They are what the monitor showed at the time,
/// and days of them load in seconds, where a replay takes minutes.
/// </summary>
internal sealed class JournalReader(Recording recording)
{
    // The numbers are sent a little less often than once a second. A longer wait is a gap.
    private const double HeldSeconds = 2.5;

    private static readonly Dictionary<string, AlarmId> Alarms = Enum.GetValues<AlarmId>().ToDictionary(AlarmCatalog.NameOf);
    private static readonly Dictionary<string, EventKind> AlarmEvents =
        new[] { EventKind.Raised, EventKind.Cleared, EventKind.Suppressed }.ToDictionary(EventText.NameOf);

    private readonly string _numbersPath = Path.ChangeExtension(recording.FilePath, RecordFiles.Numbers);
    private readonly string _eventsPath = Path.ChangeExtension(recording.FilePath, RecordFiles.Events);

    public bool Exists => File.Exists(_numbersPath) && File.Exists(_eventsPath);

    public void ReadInto(Findings findings, CancellationToken cancellation)
    {
        ReadRows(_eventsPath, (seconds, row) => AddEvent(findings, seconds, row), cancellation);

        string[] names = [.. findings.NumberNames];
        double[] none = [.. names.Select(_ => double.NaN)];
        (double Seconds, double[] Values) latest = (0, none);
        void HoldUntil(double seconds)
        {
            for (long next = findings.AnalysedSeconds + 1; next <= seconds; next++)
            {
                findings.AddSecond(next - latest.Seconds <= HeldSeconds ? latest.Values : none);
            }
        }

        ReadRows(_numbersPath, (seconds, row) =>
        {
            HoldUntil(seconds);
            latest = (seconds, Array.ConvertAll(names, name => row[name] is "" ? double.NaN : Number(row[name])));
        }, cancellation);
        HoldUntil(recording.DurationSeconds);
    }

    private static void AddEvent(Findings findings, double seconds, IReaderRow row)
    {
        if (AlarmEvents.TryGetValue(row["event"]!, out var kind))
        {
            var alarm = Alarms.TryGetValue(row["subject"]!, out var known) ? known : throw new FormatException();
            findings.OnAlarm(new AlarmEvent((long)Math.Round(seconds * 1000), alarm, kind, row["detail"]!));
        }
    }

    private static double Number(string? text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw new FormatException();

    private void ReadRows(string path, Action<double, IReaderRow> take, CancellationToken cancellation)
    {
        using var table = RecordingException.Guard(path, () => new CsvReader(TextFile.Open(path), CultureInfo.InvariantCulture));
        try
        {
            // The recorder writes the waveforms a moment after the rest, so the last rows may lie past their end.
            for (bool hasHeader = table.Read() && table.ReadHeader(); hasHeader && table.Read();)
            {
                cancellation.ThrowIfCancellationRequested();
                take(Math.Clamp(Number(table["time_s"]), 0, recording.DurationSeconds), table);
            }
        }
        catch (Exception failure) when (failure is FormatException or CsvHelperException)
        {
            string problem = $"line {table.Parser.RawRow} cannot be read, so what follows is missing; --replay uses the waveforms instead";
            throw new RecordingException(path, problem, failure);
        }
    }
}
