namespace NanoMonitor.Bench.Records;

/// <summary>A signal that feeds one of the monitor's inputs. Its value in standard units is <c>value × Scale + Offset</c>.</summary>
internal sealed record MappedSignal(SignalRole Role, int Index, SignalInfo Info, string Units, double Scale, double Offset);

/// <summary>Which of a recording's signals feeds which of the monitor's inputs.</summary>
internal sealed class SignalMap
{
    private readonly Recording _recording;
    private readonly ReadOptions _options;
    private readonly SortedDictionary<SignalRole, MappedSignal> _inputs = [];

    /// <exception cref="RecordingException">No signal is usable, or one is in units that cannot be converted.</exception>
    public SignalMap(Recording recording, ReadOptions? options = null)
    {
        _recording = recording;
        _options = options ?? ReadOptions.None;
        var chosen = _options.Signals.Where(choice => !choice.Value.Equals(ReadOptions.NoSignal, StringComparison.OrdinalIgnoreCase));
        foreach (var (role, wanted) in chosen)
        {
            Take(role, Find(wanted));
        }

        var warnings = new List<string>();
        foreach (var role in Enum.GetValues<SignalRole>().Where(role => !_options.Signals.ContainsKey(role) && IsWanted(role)))
        {
            int index = Unused().FirstOrDefault(i => Suits(recording.Signals[i], role), -1);
            if (index >= 0 && role == SignalRole.Abp && WhyNotArterial(index) is { } doubt)
            {
                warnings.Add(doubt);
            }
            else if (index >= 0)
            {
                Take(role, index);
            }
        }

        ChooseLight();
        warnings.AddRange(new ScaleCheck(recording, _options, _inputs).Run());
        Warning = warnings.Count > 0 ? string.Join(". ", warnings) : null;
        if (_inputs.Keys.All(role => role is SignalRole.Temp or SignalRole.Pace))
        {
            throw Problem(Warning ?? $"no ECG, pleth, pressure or respiration wave among its signals ({List(Unused())}); "
                + "name one with --signal, as in --signal ecg1=NAME");
        }
    }

    public IEnumerable<MappedSignal> Inputs => _inputs.Values;

    public bool HasPulse => _inputs.Keys.Any(role => role is SignalRole.Pleth or SignalRole.Ir or SignalRole.Abp);

    /// <summary>What the pulse detector gets from the probe, whichever form the recording has it in.</summary>
    public MappedSignal? PlethOrInfrared => this[SignalRole.Pleth] ?? this[SignalRole.Ir];

    /// <summary>Why a signal that the user would expect to be used is not, or is unlikely to give a reading.</summary>
    public string? Warning { get; }

    public MappedSignal? this[SignalRole role] => _inputs.GetValueOrDefault(role);

    /// <summary>What was taken for what, in one line.</summary>
    public string Describe()
    {
        var inputs = Inputs.Select(s => $"{SignalNames.Of(s.Role)} = {Label(s.Index)} ({s.Units}, {s.Info.RateHz:0.###} Hz)");
        string taken = string.Join(", ", inputs);
        return SafeText.OneLine(Unused().Any() ? $"{taken}; not used: {List(Unused())}" : taken);
    }

    // Anything slower is a column of numbers, such as a respiration rate, and not a wave.
    private static double SlowestWaveHz(SignalRole role) => role switch
    {
        SignalRole.Ecg1 or SignalRole.Ecg2 => 40,
        SignalRole.Resp => 4,
        SignalRole.Temp => 0,
        _ => 10,
    };

    private static bool Suits(SignalInfo signal, SignalRole role)
    {
        // WFDB began as an ECG format: its oldest headers name no signals.
        var named = signal.Name == "" && signal.Units is "" or "mV" ? SignalRole.Ecg1 : SignalNames.RoleOf(signal.Name);
        return named == (role == SignalRole.Ecg2 ? SignalRole.Ecg1 : role) && signal.RateHz >= SlowestWaveHz(role)
            && (role != SignalRole.Temp || SignalUnits.ToStandard(role, signal.Units) != null);
    }

    // There is one probe: a pleth that the user chose keeps the light signals out.
    private bool IsWanted(SignalRole role) =>
        role is not (SignalRole.Red or SignalRole.Ir)
        || !(_options.Signals.ContainsKey(SignalRole.Pleth) && _inputs.ContainsKey(SignalRole.Pleth));

    // Databases keep uncalibrated pressures in mV, and sleep studies have a "Pressure" that is the airway's.
    private string? WhyNotArterial(int index)
    {
        var signal = _recording.Signals[index];
        return _options.Units.ContainsKey(SignalRole.Abp) ? null
            : SignalUnits.ToStandard(SignalRole.Abp, signal.Units) == null
            ? $"{Label(index)} is not used: it is in {SafeText.Quote(signal.Units)}; give the mmHg in one of them, as in --units abp=100"
            : signal.Name.Equals("pressure", StringComparison.OrdinalIgnoreCase) && signal.Units.StartsWith("cm", StringComparison.Ordinal)
            ? $"{Label(index)} is not used: in {signal.Units} it is more likely an airway's; if not, give --signal abp={NumberOf(index)}"
            : null;
    }

    private void ChooseLight()
    {
        if (!_inputs.ContainsKey(SignalRole.Ir))
        {
            _inputs.Remove(SignalRole.Red);
        }
        else
        {
            _inputs.Remove(SignalRole.Pleth);
        }
    }

    private void Take(SignalRole role, int index)
    {
        var signal = _recording.Signals[index];
        if (signal.Defect != null)
        {
            throw Problem(signal.Defect);
        }

        string name = SignalNames.Of(role);
        string standard = SignalUnits.StandardOf(role);
        string? given = _options.Units.GetValueOrDefault(role);
        var (scale, offset) = (given == null ? SignalUnits.ToStandard(role, signal.Units) : SignalUnits.FromOption(role, given))
            ?? throw Problem($"{Label(index)} is in {SafeText.Quote(given ?? signal.Units)}, which cannot be turned into {standard}; "
                + $"give its units or the {standard} in one of them, as in --units {name}={standard} or --units {name}=0.005");
        string units = given == null ? (signal.Units == "" ? standard : signal.Units) : given.Any(char.IsDigit) ? $"x {given}" : given;
        _inputs[role] = new MappedSignal(role, index, signal, units, scale, offset);
    }

    private int Find(string wanted)
    {
        var all = Enumerable.Range(0, _recording.Signals.Count);
        int index = all.Where(i => _recording.Signals[i].Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
            .Concat(all.Where(i => wanted == $"{NumberOf(i)}")).FirstOrDefault(-1);
        return index >= 0 ? index : throw Problem($"--signal names {SafeText.Quote(wanted)}, but the signals are {List(all)}");
    }

    private IEnumerable<int> Unused() => Enumerable.Range(0, _recording.Signals.Count).Where(i => Inputs.All(input => input.Index != i));

    private int NumberOf(int index) => _recording.Signals[index].Column ?? index + 1;

    private string Label(int index) => _recording.Signals[index].Name is { Length: > 0 } name ? name : $"signal {index + 1}";

    private string List(IEnumerable<int> indices) => SafeText.List(indices.Select(Label));

    private RecordingException Problem(string text) => new(_recording.FilePath, text);
}
