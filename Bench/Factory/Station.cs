using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Ports;
using NanoMonitor.Firmware.Remote;

namespace NanoMonitor.Bench.Factory;

/// <summary>Takes one board through the sequence. With no operator, the steps that need one are reported as not checked.</summary>
internal sealed class Station(BoardPort port, LimitsFile limits, IOperator? person = null, CancellationToken cancellation = default)
{
    private static readonly TimeSpan HailLimit = TimeSpan.FromSeconds(7);

    private readonly ScpiClient _board = new(port, cancellation);

    public Action<BoardResult>? Began { get; init; }

    public Action<StepResult>? StepEnded { get; init; }

    /// <summary>Throws <see cref="BenchException"/> if the test cannot begin. Once it has, there is always a result.</summary>
    /// <param name="serial">The serial number to write, or null to keep the board's.</param>
    public BoardResult Test(string? serial)
    {
        var start = port.Elapsed;
        var result = Begin(serial);
        Began?.Invoke(result);
        try
        {
            foreach (var step in Sequence(result))
            {
                result.Steps.Add(Run(step, result));
                StepEnded?.Invoke(result.Steps[^1]);
            }

            _board.Send("FACT:MODE OFF");
        }
        catch (Exception problem) when (problem is IOException or BenchException or ScpiException or OperationCanceledException)
        {
            result.Interruption = problem switch
            {
                OperationCanceledException => "it was stopped",
                ScpiException { IsOutsideFactoryMode: true } => "the board left factory mode; check the fixture's strap",
                ScpiException => $"the board refused a command: {problem.Message}",
                _ => problem.Message,
            };
            Release();
        }

        result.Seconds = (port.Elapsed - start).TotalSeconds;
        return result;
    }

    private BoardResult Begin(string? serial)
    {
        var started = DateTimeOffset.Now;
        try
        {
            port.Open();
            string[] identity = _board.Hail(HailLimit);
            serial ??= SerialNumber.IsValid(identity[2])
                ? identity[2]
                : throw new BenchException($"{port.Name}: the board has no serial number yet; give it one with --serial.");
            _board.Send("FACT:MODE ON");
            return new BoardResult(serial, identity[1], identity[3], port.Name, started);
        }
        catch (ScpiException problem)
        {
            throw new BenchException($"{port.Name}: the board refuses factory mode; the fixture must hold its strap pin low.", problem);
        }
        catch (Exception problem) when (problem is IOException or OperationCanceledException)
        {
            throw new BenchException($"{port.Name}: {(problem is IOException ? problem.Message : "stopped")}.", problem);
        }
    }

    private IEnumerable<Step> Sequence(BoardResult result)
    {
        var sensors = new SensorSteps(_board, limits);
        var common = new BoardSteps(_board, port, person);
        bool isAnalog = result.Model == "Analog";

        // A board that has failed gets its serial number, so that it can be traced, but no calibration.
        IEnumerable<KeyValuePair<string, int>> Calibration() => result.With(Outcome.Fail).Any()
            ? []
            : [new("second_lead", limits.SecondLead && !isAnalog ? 1 : 0), .. limits.Calibration ?? []];

        return
        [
            .. isAnalog ? sensors.OfAnalogBoard() : sensors.OfReferenceBoard(),
            .. common.Automatic(),
            .. common.ForOperator(),
            common.Identify(result.Serial, Calibration),
            common.Watchdog(),
        ];
    }

    private StepResult Run(Step step, BoardResult sofar)
    {
        var start = port.Elapsed;
        StepResult Result(Outcome outcome, List<Measurement> measurements, string note) =>
            new(step.Name, step.Part, step.NeedsOperators != null, outcome, measurements, note, (port.Elapsed - start).TotalSeconds);

        if (step.NeedsOperators != null && person == null)
        {
            return Result(Outcome.NotChecked, [], $"needs an operator's {step.NeedsOperators}");
        }

        if (step.After != null && !sofar.With(Outcome.Pass).Any(earlier => earlier.Name == step.After))
        {
            return Result(Outcome.NotChecked, [], $"needs {step.After} to pass");
        }

        try
        {
            List<Measurement> measurements = [.. step.Measure()];
            return Result(measurements.All(measurement => measurement.Passed) ? Outcome.Pass : Outcome.Fail, measurements, "");
        }
        catch (ScpiException problem) when (problem.IsHardwareFault)
        {
            return Result(Outcome.Fail, [], $"the board reports: {problem.Message}");
        }
    }

    private void Release()
    {
        try
        {
            port.Write("\nFACT:MODE OFF\n");
        }
        catch (IOException)
        {
            // With the link gone, the board leaves factory mode by its time-out.
        }
    }
}
