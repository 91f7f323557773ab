using System.Text.RegularExpressions;
using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Replay;

namespace NanoMonitor.Bench.Recorder;

/// <summary>The names of one recording's files. None of them may exist beforehand.</summary>
internal partial class RecordFiles
{
    public const string Header = ".hea";
    public const string Signals = ".dat";
    public const string Annotations = ".alarm";
    public const string Numbers = ".numbers.csv";
    public const string Events = ".events.csv";
    public const string Settings = RecordedSettings.Suffix;

    private static readonly string[] Suffixes = [Header, Signals, Annotations, Numbers, Events, Settings];

    /// <param name="stem">The record's path without an extension.</param>
    public RecordFiles(string stem)
    {
        Stem = stem;
        if (!RecordName().IsMatch(Name))
        {
            throw new BenchException($"{stem}: a WFDB record's name is up to 40 letters, digits, underscores and hyphens.");
        }

        if (Suffixes.Select(PathOf).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new BenchException($"{taken} already exists, and a recording is never overwritten. Choose another name.");
        }
    }

    public string Stem { get; }

    public string Name => Path.GetFileName(Stem);

    public string PathOf(string suffix) => Stem + suffix;

    public virtual Stream Create(string suffix)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(Stem))!);
        return new FileStream(PathOf(suffix), FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
    }

    [GeneratedRegex(@"^[A-Za-z0-9_][A-Za-z0-9_-]{0,39}\z")]
    private static partial Regex RecordName();
}
