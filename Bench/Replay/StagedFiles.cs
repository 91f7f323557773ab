using NanoMonitor.Bench.Cli;

namespace NanoMonitor.Bench.Replay;

/// <summary>
/// Output files that appear together or not at all: they are written under hidden names, and renamed when all are complete.
/// </summary>
internal sealed class StagedFiles : IDisposable
{
    private readonly List<(NewFile Draft, BufferedStream Buffer, string Path)> _files = [];

    /// <summary>Makes a folder if need be, and throws now if nothing can be written in it.</summary>
    public static void CheckFolder(string folder)
    {
        using var probe = NewFile.Create(Path.Combine(folder, DraftName("nanomon")), folder);
        File.Delete(probe.Name);
    }

    /// <summary>Starts the file that is to have this path.</summary>
    public Stream Create(string path)
    {
        if (Directory.Exists(path))
        {
            throw new BenchException($"{path}: cannot write (it is a folder).");
        }

        var draft = NewFile.Create(Path.Combine(Path.GetDirectoryName(path) ?? "", DraftName(Path.GetFileName(path))), path);
        _files.Add((draft, new BufferedStream(draft), path));
        return _files[^1].Buffer;
    }

    public void Commit()
    {
        _files.ForEach(file => file.Buffer.Dispose());
        _files.ForEach(file => File.Move(file.Draft.Name, file.Path, overwrite: true));
        _files.Clear();
    }

    // The buffers are dropped unwritten, since a full disk would fail them too.
    public void Dispose()
    {
        foreach (var (draft, _, _) in _files)
        {
            draft.Dispose();
            File.Delete(draft.Name);
        }
    }

    // It is longer than the final name, so that one too long is refused at the start and not half-way through the renaming.
    private static string DraftName(string name) => $".{name}.{Random.Shared.Next():x8}.part";
}
