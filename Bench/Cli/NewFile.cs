namespace NanoMonitor.Bench.Cli;

/// <summary>
/// An unbuffered file that the tool makes for itself. A failure to make or write it is reported under the name that the user knows,
/// so that a full disk is not blamed on the recording that was being read.
/// </summary>
internal sealed class NewFile : FileStream
{
    private readonly string _shownName;

    private NewFile(string path, string shownName, FileStreamOptions options)
        : base(path, options) => _shownName = shownName;

    /// <summary>Makes the file, and its folder if need be. It may be deleted while it is open.</summary>
    public static NewFile Create(string path, string shownName, bool isPrivate = false)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (isPrivate && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            return new NewFile(path, shownName, options);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Problem(shownName, failure);
        }
    }

    /// <summary>Why a write failed, without the path that .NET puts in its message.</summary>
    public static string CauseOf(Exception failure) => failure switch
    {
        UnauthorizedAccessException => "permission denied",
        PathTooLongException => "the name is too long",
        FileNotFoundException or DirectoryNotFoundException => "the folder cannot be made",

        // This is how .NET reports a file that has reached its file system's limit, as FAT32's 4 GB.
        ArgumentOutOfRangeException => "the file can grow no larger",
        _ => failure.Message.Split(" : '")[0].TrimEnd('.'),
    };

    // In a class derived from FileStream, writes of spans come here too.
    public override void Write(byte[] buffer, int offset, int count)
    {
        try
        {
            base.Write(buffer, offset, count);
        }
        catch (Exception failure) when (failure is IOException or ArgumentOutOfRangeException)
        {
            throw Problem(_shownName, failure);
        }
    }

    private static BenchException Problem(string shownName, Exception failure) =>
        new($"{shownName}: cannot write ({CauseOf(failure)}).", failure);
}
