using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace NanoMonitor.Bench.Cli;

/// <summary>Says in one line what is wrong with a command line, where the parser would miss it or would speak of .NET types.</summary>
internal static partial class UsageMistake
{
    private static readonly string[] ValueErrors = ["Cannot parse argument", "Must be one of"];

    /// <summary>Null if there is no mistake.</summary>
    public static string? In(ParseResult parsed)
    {
        // The parser takes a mistyped option for one more file, and the other files would then run without it.
        var files = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens);
        if (files.FirstOrDefault(file => file.Value.StartsWith('-') && !Path.Exists(file.Value)) is { } unknown)
        {
            return $"{unknown.Value}: no such option.";
        }

        // Likewise the second setting of "--set a=1 b=2".
        if (files.FirstOrDefault(file => Assignment().IsMatch(file.Value) && !Path.Exists(file.Value)) is { } stray)
        {
            return $"{stray.Value}: no such file; each name=value needs its own --set, --signal or --units.";
        }

        return parsed.Action is not ParseErrorAction ? null
            : parsed is { CommandResult.Command: RootCommand, UnmatchedTokens: [var word, ..] } ? $"{word}: no such command."
            : Describe(parsed.Errors[0]);
    }

    private static string Describe(ParseError error) =>
        ValueErrors.Any(text => error.Message.Contains(text, StringComparison.Ordinal))
        && (error.SymbolResult as OptionResult ?? error.SymbolResult?.Parent as OptionResult) is { Option: var option } given
            ? $"{option.Name} {string.Join(' ', given.Tokens.Select(token => token.Value))}: it takes {ValuesOf(option)}."
            : error.Message.ReplaceLineEndings(" ");

    // The options that can fail to convert are choices, which list their values in the help, and numbers.
    private static string ValuesOf(Option option) =>
        option.HelpName?.Split('|') is [_, _, ..] choices ? $"one of {string.Join(", ", choices)}"
        : (Nullable.GetUnderlyingType(option.ValueType) ?? option.ValueType) == typeof(double) ? "a number"
        : "a whole number";

    [GeneratedRegex(@"^\w+=[^/\\]*$")]
    private static partial Regex Assignment();
}
