using System.IO.Enumeration;
using NanoMonitor.Bench.Records.Wfdb;

namespace NanoMonitor.Bench.Records;

/// <summary>Turns the paths on a command line into recordings' files.</summary>
internal static class RecordFinder
{
    private const string HeaderExtension = ".hea";
    private const string NumericsHeader = "n" + HeaderExtension;
    private const double FastestNumericsHz = 1;
    private static readonly string[] SingleFileExtensions = [".edf", ".bdf", ".csv", ".tsv"];
    private static readonly string[] TablesAboutRecords = [".beats.csv", ".vitals.csv", ".alarms.csv", ".settings.csv"];

    /// <summary>The file to open for a path: a WFDB record's header, or the file itself.</summary>
    public static string MainFileOf(string path)
    {
        if (!File.Exists(path))
        {
            return File.Exists(path + HeaderExtension)
                ? path + HeaderExtension
                : throw new RecordingException(path, "no such file or folder");
        }

        string header = Path.ChangeExtension(path, HeaderExtension);
        return !HasExtension(path, [".txt", .. SingleFileExtensions]) && File.Exists(header) ? header : path;
    }

    /// <summary>
    /// The recordings of a folder, by name. Segments are left out, and so is what describes another record: <c>100.beats.csv</c>,
    /// <c>bidmc01n.hea</c>.
    /// </summary>
    public static List<string> InFolder(string folder)
    {
        var files = RecordingsIn(folder);
        if (files.Count > 0)
        {
            return files;
        }

        var inside = RecordingException.Guard(folder, () => Directory.GetDirectories(folder)).Select(path => Path.GetFileName(path))
            .Where(name => !name.StartsWith('.')).Order(StringComparer.Ordinal).ToList();
        string hint = inside.Count > 0 ? $"; the folders in it ({SafeText.List(inside)}) are read only if they are named" : "";
        throw new RecordingException(folder, "the folder holds no WFDB, EDF or CSV recording" + hint);
    }

    /// <summary>The files of all the paths, each once. A path that leads to none is reported and passed over.</summary>
    public static List<string> Expand(IEnumerable<string> paths, Action<RecordingException> report)
    {
        var files = new List<string>();
        foreach (string path in paths)
        {
            try
            {
                files.AddRange(Directory.Exists(path) ? InFolder(path) : Matching(path).Select(MainFileOf));
            }
            catch (RecordingException problem)
            {
                report(problem);
            }
        }

        return [.. files.DistinctBy(Path.GetFullPath)];
    }

    private static List<string> RecordingsIn(string folder)
    {
        var files = RecordingException.Guard(folder, () => Directory.GetFiles(folder))
            .Where(file => !Path.GetFileName(file).StartsWith('.')).Order(StringComparer.Ordinal).ToList();
        var parts = files.Where(file => HasExtension(file, HeaderExtension)).SelectMany(PartsOf).ToHashSet();
        var records = files.Where(file => HasExtension(file, HeaderExtension)).Select(file => Path.ChangeExtension(file, null)).ToHashSet();
        bool IsBesideRecord(string file) => HasExtension(file, ".csv") && Path.ChangeExtension(file, null) is var stem
            && Path.HasExtension(stem) && records.Contains(Path.ChangeExtension(stem, null));

        files.RemoveAll(file => !HasExtension(file, [HeaderExtension, .. SingleFileExtensions]) || IsBesideRecord(file)
            || HasExtension(file, TablesAboutRecords) || parts.Contains(Path.GetFileName(file)) || IsNumerics(file) || IsBidmcTable(file));
        return files;
    }

    // Windows's shells leave wildcards to the program. They stand for the folder's recordings or, failing those, for any file.
    private static IEnumerable<string> Matching(string path)
    {
        var (folder, pattern) = (Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".", Path.GetFileName(path));
        if (!pattern.AsSpan().ContainsAny('*', '?') || File.Exists(path) || !Directory.Exists(folder))
        {
            return [path];
        }

        var recordings = RecordingsIn(folder).FindAll(file => FileSystemName.MatchesSimpleExpression(pattern, Path.GetFileName(file))
            || FileSystemName.MatchesSimpleExpression(pattern + HeaderExtension, Path.GetFileName(file)));
        return recordings.Count > 0
            ? recordings
            : RecordingException.Guard(folder, () => Directory.GetFiles(folder, pattern)).Order(StringComparer.Ordinal).DefaultIfEmpty(path);
    }

    private static bool HasExtension(string file, params string[] extensions) =>
        extensions.Any(extension => file.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<string> PartsOf(string headerFile) =>
        TryLoad(headerFile)?.Segments.Select(segment => segment.Name + HeaderExtension).Where(part => part != Path.GetFileName(headerFile))
        ?? [];

    // MIMIC and BIDMC keep the bedside monitor's numbers in a slow record, under the waves' name and an n.
    private static bool IsNumerics(string file) => file.EndsWith(NumericsHeader, StringComparison.Ordinal)
        && File.Exists(file[..^NumericsHeader.Length] + HeaderExtension) && TryLoad(file)?.FrameRateHz <= FastestNumericsHz;

    private static bool IsBidmcTable(string file) => Array.Exists(
        [BidmcTables.Breaths, BidmcTables.Numerics],
        table => file.EndsWith(table, StringComparison.Ordinal) && File.Exists(file[..^table.Length] + BidmcTables.Signals));

    private static WfdbHeader? TryLoad(string headerFile)
    {
        try
        {
            return WfdbHeader.Load(headerFile);
        }
        catch (RecordingException)
        {
            // It stays in the list, and is reported when its turn comes.
            return null;
        }
    }
}
