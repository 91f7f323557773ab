using System.CommandLine;
using NanoMonitor.Bench.Cli;

namespace NanoMonitor.Bench.Records;

/// <summary>The options of every command that reads recordings.</summary>
internal sealed class RecordOptions
{
    private static readonly string Roles = string.Join(", ", Enum.GetValues<SignalRole>().Select(SignalNames.Of));

    private readonly Option<string[]> _signal = new("--signal")
    {
        Description = $"Feeds an input ({Roles}) from the signal of this name or number, or from none. May be repeated.",
        HelpName = "input=signal",
    };

    private readonly Option<string[]> _units = new("--units")
    {
        Description = "The units of an input's signal, such as ecg=uV, or a factor that brings it to mV, mmHg or NU. May be repeated.",
        HelpName = "input=units",
    };

    public RecordOptions(Command command)
    {
        command.Add(_signal);
        command.Add(_units);
    }

    public ReadOptions Read(ParseResult parsed) => new()
    {
        Signals = ByRole(parsed, _signal, [SignalRole.Ecg1]),
        Units = ByRole(parsed, _units, [SignalRole.Ecg1, SignalRole.Ecg2]),
    };

    private static Dictionary<SignalRole, string> ByRole(ParseResult parsed, Option<string[]> option, SignalRole[] meantByEcg)
    {
        var values = new Dictionary<SignalRole, string>();
        foreach (string assignment in parsed.GetValue(option) ?? [])
        {
            string[] parts = assignment.Split('=', 2, StringSplitOptions.TrimEntries);
            string input = parts[0].ToLowerInvariant();
            var roles = input == "ecg" ? meantByEcg : [.. Enum.GetValues<SignalRole>().Where(role => SignalNames.Of(role) == input)];
            if (roles.Length == 0 || parts is not [_, { Length: > 0 }])
            {
                throw new BenchException($"{option.Name} {assignment}: expected {option.HelpName}, where the input is one of {Roles}.");
            }

            Array.ForEach(roles, role => values[role] = parts[1]);
        }

        return values;
    }
}
