using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Replay;

namespace NanoMonitor.Bench.Review;

/// <summary>Answers the review page. Waveforms come straight from the file; trends and alarms fill in as they are found.</summary>
internal sealed class RecordingReview
{
    private const int MaxColumns = 8000;
    private const int MaxWaveSeconds = 300;
    private const int MaxUnusedSignals = 8;

    private readonly Recording _recording;
    private readonly SignalMap _map;
    private readonly MonitorSetup _setup;
    private readonly JournalReader? _journal;
    private readonly Findings _findings = new();
    private bool _isDone;
    private string? _problem;

    /// <param name="recording">It must be safe to read from several threads.</param>
    /// <param name="map">What the monitor is fed.</param>
    /// <param name="setup">The monitor that it is replayed to.</param>
    /// <param name="journal">If there is one, it is shown and nothing is replayed.</param>
    public RecordingReview(Recording recording, SignalMap map, MonitorSetup setup, JournalReader? journal)
    {
        _recording = recording;
        _map = map;
        _setup = setup;
        _journal = journal;
    }

    /// <summary>Returns a line about the outcome. A file that fails part-way leaves what was found on show.</summary>
    public string Analyse(CancellationToken cancellation)
    {
        try
        {
            RecordingException.Guard(_recording.FilePath, () => Find(cancellation));
        }
        catch (RecordingException problem)
        {
            _problem = problem.Message;
        }

        _isDone = true;
        var episodes = _findings.Episodes().ToLookup(episode => episode.IsSuppressed);
        return _problem ?? $"Alarms raised: {episodes[false].Count()}; withheld: {episodes[true].Count()}.";
    }

    public void MapRoutes(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/record", () => new
        {
            _recording.Name,
            _recording.DurationSeconds,
            Start = _recording.Start?.ToString("s"),
            _recording.ClockNote,
            _recording.Comments,
            Inputs = _map.Describe(),
            _map.Warning,
            MaxWaveSeconds,
            IsReplayed = _journal is null,
        });
        routes.MapGet("/findings", () =>
            new { IsDone = _isDone, Problem = _problem, _findings.AnalysedSeconds, Episodes = _findings.Episodes() });
        routes.MapGet("/trends", (double from, double to, int columns) =>
            Answer(new(from, to, columns), double.MaxValue, window => new { Lanes = _findings.Trends(window) }));
        routes.MapGet("/waves", (double from, double to, int columns) =>
            Answer(new(from, to, columns), MaxWaveSeconds, window => new { Lanes = Waves(window), Beats = _findings.Beats(window) }));
    }

    private Findings Find(CancellationToken cancellation)
    {
        if (_journal is null)
        {
            new Player(_recording, _map, _setup).Play(_findings, _ => cancellation.ThrowIfCancellationRequested());
        }
        else
        {
            _journal.ReadInto(_findings, cancellation);
        }

        return _findings;
    }

    private IResult Answer(Window window, double maxSeconds, Func<Window, object> answer)
    {
        // The second to spare is for the page's rounding.
        if (!(window is { From: >= 0, Columns: > 0 and <= MaxColumns } && window.From < window.To
            && window.To <= _recording.DurationSeconds + 1 && window.To - window.From <= maxSeconds + 1))
        {
            return Results.Text("That stretch is outside the recording, or too long.", statusCode: StatusCodes.Status400BadRequest);
        }

        try
        {
            return Results.Json(RecordingException.Guard(_recording.FilePath, () => answer(window)));
        }
        catch (RecordingException problem)
        {
            return Results.Text(problem.Message, statusCode: StatusCodes.Status500InternalServerError);
        }
    }

    /// <summary>The monitor's inputs, then the signals that it does not use, all in the file's own units.</summary>
    private Lane[] Waves(Window window)
    {
        var unused = Enumerable.Range(0, _recording.Signals.Count).Except(_map.Inputs.Select(input => input.Index))
            .Where(index => _recording.Signals[index].Defect is null).Take(MaxUnusedSignals);
        return
        [
            .. _map.Inputs.Select(input => Wave(input.Index, KindOf(input.Role), window)),
            .. unused.Select(index => Wave(index, "dim", window)),
        ];
    }

    private Lane Wave(int index, string kind, Window window)
    {
        var signal = _recording.Signals[index];
        var trace = Trace.Of((first, values) => _recording.Read(index, first, values), signal.RateHz, window);
        return new Lane(kind, signal.Name == "" ? $"Signal {index + 1}" : signal.Name, signal.Units, trace);
    }

    private static string KindOf(SignalRole role) => role switch
    {
        SignalRole.Ecg1 or SignalRole.Ecg2 => "ecg",
        SignalRole.Pleth or SignalRole.Red or SignalRole.Ir => "pleth",
        SignalRole.Abp => "abp",
        SignalRole.Resp => "resp",
        SignalRole.Temp => "temp",
        _ => "dim",
    };
}
