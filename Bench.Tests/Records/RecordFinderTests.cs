using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Tests.Support;

namespace NanoMonitor.Bench.Tests.Records;

public sealed class RecordFinderTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Numerics_and_breaths_beside_their_waves_are_not_recordings()
    {
        foreach (var (name, rateHz) in new[] { ("a", 125), ("an", 1), ("da", 125), ("dan", 125), ("lonen", 1) })
        {
            _folder.Write($"db/{name}.hea", $"{name} 1 {rateHz}\n{name}.dat 16\n");
        }

        foreach (string table in new[] { "b_Signals", "b_Numerics", "b_Breaths", "c_Numerics" })
        {
            _folder.Write($"db/{table}.csv", "");
        }

        Assert.Equal(
            ["a.hea", "b_Signals.csv", "c_Numerics.csv", "da.hea", "dan.hea", "lonen.hea"],
            RecordFinder.InFolder(_folder.PathOf("db")).Select(Path.GetFileName));
    }

    [Fact]
    public void A_wildcard_that_the_shell_left_is_expanded()
    {
        Array.ForEach(["101.hea", "101.dat", "102.hea", "201.hea"], name => _folder.Write(name, ""));
        var problems = new List<RecordingException>();
        var files = RecordFinder.Expand([_folder.PathOf("10*"), _folder.PathOf("3??.hea")], problems.Add);
        Assert.Equal(["101.hea", "102.hea"], files.Select(Path.GetFileName));
        Assert.EndsWith("3??.hea: no such file or folder.", Assert.Single(problems).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("bed?")]
    [InlineData("bed*")]
    [InlineData("bed?.dat")]
    public void A_wildcard_stands_for_records_and_not_for_the_tables_beside_them(string pattern)
    {
        Array.ForEach(["bed4.hea", "bed4.dat", "bed4.events.csv"], name => _folder.Write(name, ""));
        Assert.Equal(["bed4.hea"], RecordFinder.Expand([_folder.PathOf(pattern)], problem => throw problem).Select(Path.GetFileName));
    }

    [Fact]
    public void A_folder_of_folders_is_refused_with_their_names()
    {
        _folder.Write("db/training/r.hea", "");
        var refusal = Assert.Throws<RecordingException>(() => RecordFinder.InFolder(_folder.PathOf("db")));
        Assert.Contains("(training)", refusal.Message, StringComparison.Ordinal);
    }
}
