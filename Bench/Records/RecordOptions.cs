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

    private readonly Option<double?> _rate = new("--rate")
    {
        Description = "CSV: the rows a second, in place of a time column.",
        HelpName = "hz",
    };

    private readonly Option<string> _time = new("--time") { Description = "CSV: the time column's name or number.", HelpName = "column" };

    private readonly Option<string> _timeUnits = new("--time-units")
    {
        Description = "CSV: the units of the time column.",
        HelpName = "s|ms|us|ns|min",
    };

    private readonly Option<string> _decimal = new("--decimal")
    {
        Description = "CSV: the decimal mark, where 1,234 could be read either way.",
        HelpName = "point|comma",
    };

    public RecordOptions(Command command)
    {
        Array.ForEach([_timeUnits, _decimal], choice => choice.AcceptOnlyFromAmong(choice.HelpName!.Split('|')));
        Array.ForEach<Option>([_signal, _units, _rate, _time, _timeUnits, _decimal], command.Add);
    }

    public ReadOptions Read(ParseResult parsed) => new()
    {
        Signals = ByRole(parsed, _signal),
        Units = ByRole(parsed, _units),
        RateHz = parsed.GetValue(_rate) is var rate && rate is null or (>= 1 and <= RecordLimits.MaxRateHz)
            ? rate
            : throw new BenchException($"--rate takes 1 to {RecordLimits.MaxRateHz} samples a second."),
        TimeColumn = parsed.GetValue(_time),
        TimeUnits = parsed.GetValue(_timeUnits),
        DecimalMark = parsed.GetValue(_decimal) switch { "point" => '.', "comma" => ',', _ => null },
    };

    private Dictionary<SignalRole, string> ByRole(ParseResult parsed, Option<string[]> option)
    {
        var values = new Dictionary<SignalRole, string>();
        foreach (string assignment in parsed.GetValue(option) ?? [])
        {
            string[] parts = assignment.Split('=', 2, StringSplitOptions.TrimEntries);
            string input = parts[0].ToLowerInvariant();

            // Both leads can have the same units, or be left empty, but one signal feeds only the first.
            bool suitsBothLeads = option == _units || parts[^1].Equals(ReadOptions.NoSignal, StringComparison.OrdinalIgnoreCase);
            SignalRole[] roles = input != "ecg" ? [.. Enum.GetValues<SignalRole>().Where(role => SignalNames.Of(role) == input)]
                : suitsBothLeads ? [SignalRole.Ecg1, SignalRole.Ecg2]
                : [SignalRole.Ecg1];
            if (roles.Length == 0 || parts is not [_, { Length: > 0 }])
            {
                throw new BenchException($"{option.Name} {assignment}: expected {option.HelpName}, where the input is one of {Roles}.");
            }

            Array.ForEach(roles, role => values[role] = parts[1]);
        }

        return values;
    }
}
