namespace NanoMonitor.Bench.Replay;

/// <summary>
/// Output files that appear together or not at all: they are written under hidden names, and renamed when all are complete.
/// </summary>
internal sealed class StagedFiles : IDisposable
{
    private readonly List<(string Draft, string Final)> _files = [];

    public static void CreateFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"the folder {folder} cannot be made for the results: {failure.Message}", failure);
        }
    }

    /// <summary>Where to write the file that is to become <paramref name="finalPath"/>.</summary>
    public string Add(string finalPath)
    {
        if (Directory.Exists(finalPath))
        {
            throw new IOException($"{finalPath} is a folder, so it cannot be written.");
        }

        _files.Add((Path.Combine(Path.GetDirectoryName(finalPath) ?? "", $".{Guid.NewGuid():N}.part"), finalPath));
        return _files[^1].Draft;
    }

    public void Commit()
    {
        _files.ForEach(file => File.Move(file.Draft, file.Final, overwrite: true));
        _files.Clear();
    }

    public void Dispose() => _files.Select(file => file.Draft).Where(File.Exists).ToList().ForEach(File.Delete);
}
