using NanoMonitor.Bench.Cli;

namespace NanoMonitor.Bench.Records;

/// <summary>A file that cannot be used. The message is one line: the file, then the cause.</summary>
internal sealed class RecordingException(string path, string problem, Exception? cause = null)
    : BenchException(SafeText.OneLine($"{path}: {problem.TrimEnd('.')}."), cause)
{
    /// <summary>Does some work on a file, and turns a failure of the file system into a message about that file.</summary>
    public static T Guard<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new RecordingException(path, failure.Message, failure);
        }
    }
}
