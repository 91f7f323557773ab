using System.Globalization;
using System.Text.Json.Serialization;
using NanoMonitor.Bench.Cli;

namespace NanoMonitor.Bench.Panel;

/// <summary>One thing about the patient, the sensors or the board that the user can change: a number, a switch or a choice.</summary>
internal sealed record Control(string Name, string Label, int Min, int Max, [property: JsonIgnore] Control.Field Value)
{
    /// <summary>Where the value lives. A switch or a choice is converted on the way.</summary>
    internal sealed record Field(Func<Session, int> Get, Action<Session, int> Set);

    public string Group { get; init; } = "";

    public string Unit { get; init; } = "";

    /// <summary>What the page calls the values from 0 up; on the command line they are in lower case, with hyphens.</summary>
    public string[]? Choices { get; init; }

    public bool IsSwitch { get; init; }

    /// <summary>A recording has no use for it.</summary>
    public bool NeedsSyntheticPatient { get; init; }

    public int Parse(string text)
    {
        string[]? words = IsSwitch ? ["off", "on"] : Choices?.Select(choice => choice.ToLowerInvariant().Replace(' ', '-')).ToArray();
        int? value = words is not null ? Array.IndexOf(words, text.ToLowerInvariant())
            : int.TryParse(text, CultureInfo.InvariantCulture, out int number) ? number
            : null;
        string range = words is null ? $"{Min} to {Max}" : string.Join(", ", words);
        return value >= Min && value <= Max ? value.Value : throw new BenchException($"--control {Name}={text}: {Name} takes {range}.");
    }
}
