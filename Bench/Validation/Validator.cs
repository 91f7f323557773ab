using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Bench.Validation.Report;
using NanoMonitor.Bench.Validation.Rules;

namespace NanoMonitor.Bench.Validation;

/// <summary>Replays labelled recordings and scores what the monitor found.</summary>
internal sealed class Validator
{
    private static readonly IScoreRule[] Rules =
        [new AlarmRule(), new FibrillationRule(), BeatRule.Qrs, BeatRule.Pulse, new RateRule(), new BreathRule()];

    public MonitorSetup Setup { get; init; } = MonitorSetup.Default;

    public ReadOptions Reading { get; init; } = ReadOptions.None;

    /// <summary>The scores wanted. With none, each folder gets all that its labels allow.</summary>
    public IReadOnlyList<ScoreKind> Kinds { get; init; } = [];

    /// <summary>Whether records with a pulse signal are also replayed with each <see cref="Method"/>.</summary>
    public bool ComparesMethods { get; init; }

    /// <summary>Scores records, or folders of them, on all cores, and prints nothing.</summary>
    public ValidationResult Run(params string[] paths) =>
        Run(paths, new Batch(TextWriter.Null, TextWriter.Null, 0, CancellationToken.None));

    public ValidationResult Run(IEnumerable<string> paths, Batch batch)
    {
        var files = RecordFinder.Expand(paths, batch.Fail);
        var scored = new ScoredRecord?[files.Count];
        bool[] isUnlabelled = new bool[files.Count];
        batch.Run("Validating", files, (i, onProgress) =>
        {
            scored[i] = Labels.ExistFor(files[i]) ? Score(files[i], batch, onProgress) : null;
            isUnlabelled[i] = scored[i] == null;
        });

        var scores = from folder in scored.OfType<ScoredRecord>().GroupBy(record => record.Folder)
                     from rule in Rules
                     where Kinds.Count > 0 || Suits(rule.Kind, folder.Any(record => record.HasRhythms))
                     let records = folder.Select(record => record.Scores.GetValueOrDefault(rule.Kind)).OfType<RecordScore>().ToList()
                     where records.Count > 0
                     select new SetScore(folder.Key, rule, records);
        return new ValidationResult([.. scores], [.. files.Where((_, i) => isUnlabelled[i])], batch.Problems);
    }

    // Where a database labels rhythms, a record with no such label has no fibrillation. Where it labels none, no arrhythmia is expected.
    private static bool Suits(ScoreKind kind, bool hasRhythms) => kind switch
    {
        ScoreKind.Vf => hasRhythms,
        ScoreKind.Rate => !hasRhythms,
        _ => true,
    };

    private ScoredRecord? Score(string file, Batch batch, Action<double> onProgress)
    {
        using var recording = Recording.Open(file, Reading, batch.Cancellation);
        var labels = new Labels(recording);
        var rules = Array.FindAll(Rules, rule => rule.CanScore(labels)
            && (Kinds.Count > 0 ? Kinds.Contains(rule.Kind) : rule.Kind != ScoreKind.Rate || !labels.HasRhythms));
        if (rules.Length == 0)
        {
            return null;
        }

        var map = batch.MapSignals(recording, Reading);
        var setup = labels.Alarm == null ? Setup : Setup with { Settings = [.. AlarmRule.Limits, .. Setup.Settings] };
        bool compares = ComparesMethods && map.HasPulse && rules.Any(rule => rule.ComparedFigures.Count > 0);
        MonitorSetup[] setups =
            [setup, .. compares ? Method.All.Select(method => setup with { Settings = [.. setup.Settings, .. method.Settings] }) : []];
        var scores = ScoreEach(recording, map, labels, rules, setups, onProgress);
        batch.Print($"{recording.Name}: {map.Describe()}");
        return new ScoredRecord(Path.GetDirectoryName(Path.GetFullPath(file))!, labels.HasRhythms, scores);
    }

    /// <summary>Plays the recording to each setup. The first is the user's, and the rest are the methods.</summary>
    private static Dictionary<ScoreKind, RecordScore> ScoreEach(
        Recording recording, SignalMap map, Labels labels, IScoreRule[] rules, MonitorSetup[] setups, Action<double> onProgress)
    {
        // One of the methods is usually what the user's settings amount to, and is not played twice.
        string[] keys = [.. setups.Select(setup => string.Join(',', setup.Resolve().All.Select(setting => setting.Value)))];
        var played = keys.Distinct().ToDictionary(key => key, _ => new Findings());
        try
        {
            foreach (var (run, (key, setup)) in keys.Zip(setups).DistinctBy(pair => pair.First).Index())
            {
                new Player(recording, map, setup).Play(played[key], share => onProgress((run + share) / played.Count));
            }

            var pictures = new MistakeView(recording, map, labels, played[keys[0]]);
            return rules.ToDictionary(rule => rule.Kind, rule =>
            {
                var mistakes = new List<Mistake>();
                var counts = rule.Score(labels, played[keys[0]], mistakes);
                var byMethod = rule.ComparedFigures.Count > 0 ? keys.Skip(1).Select(key => rule.Score(labels, played[key], [])) : [];
                return new RecordScore(recording.Name, counts, [.. byMethod], pictures.Render(mistakes));
            });
        }
        finally
        {
            played.Values.ToList().ForEach(findings => findings.Dispose());
        }
    }

    private sealed record ScoredRecord(string Folder, bool HasRhythms, Dictionary<ScoreKind, RecordScore> Scores);
}
