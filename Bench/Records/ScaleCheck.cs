using System.Globalization;
using NanoMonitor.Bench.Records.Csv;

namespace NanoMonitor.Bench.Records;

/// <summary>Deals with signals whose numbers cannot be in the units that they are taken to be in.</summary>
internal sealed class ScaleCheck(Recording recording, ReadOptions options, IDictionary<SignalRole, MappedSignal> inputs)
{
    private const int Stretches = 8;
    private const int StretchSamples = 2048;

    // An ECG that swings more than the first, or never moves as much as the second, is not in mV.
    private const double LargestEcgMv = 40;
    private const double SmallestEcgMv = 0.008;

    // Stated units get more trust: real recordings with loose electrodes swing by tens of mV.
    private const double LargestArtefactMv = 100;

    // At 50 NU the pleth's fixed scale has put the light out.
    private const double LargestPleth = 45;

    // The virtual probe's own range: the dark, the light through a finger, and the light through none.
    private const double DarkCounts = 5_000;
    private const double LeastSpo2Counts = 40_000;
    private const double DimCounts = 100_000;
    private const double FingerCounts = 500_000;
    private const double EmptyProbeCounts = 5_000_000;
    private const int NarrowConverterFactor = 16;

    /// <summary>Refuses a doubtful ECG, drops a pleth that is off the scale, and raises dim light. Returns any warnings.</summary>
    public IEnumerable<string> Run()
    {
        string?[] warnings =
        [
            .. inputs.Values.Where(input => input.Role is SignalRole.Ecg1 or SignalRole.Ecg2).Select(CheckEcg),
            inputs.TryGetValue(SignalRole.Pleth, out var pleth) ? CheckPleth(pleth) : null,
            inputs.TryGetValue(SignalRole.Ir, out var infrared) ? CheckLight(infrared) : null,
        ];
        return warnings.OfType<string>();
    }

    private static double Rough(double factor) => double.Parse($"{factor:G1}", CultureInfo.InvariantCulture);

    private string? CheckEcg(MappedSignal ecg)
    {
        const string Remedy = "give --units ecg=uV, ecg=V or ecg=mV, or the mV in one count, as in --units ecg=0.005";
        var (_, swing, range, _) = SizeOf(ecg);
        double swingMv = swing * Math.Abs(ecg.Scale);

        // In WFDB no units means mV. A table just does not say.
        bool isUnstated = recording is CsvRecording && ecg.Info.Units == "" && !options.Units.ContainsKey(ecg.Role);
        if (isUnstated && (swingMv > LargestEcgMv || range is > 0 and < SmallestEcgMv))
        {
            throw new RecordingException(
                recording.FilePath, $"{ecg.Info.Name} has no units and spans {range:G4}, which is unlikely in mV; {Remedy}");
        }

        return swingMv <= LargestArtefactMv ? null
            : $"{SignalNames.Of(ecg.Role)} swings by {swingMv:0} mV, far more than an ECG; if its units are wrong, {Remedy}";
    }

    private string? CheckPleth(MappedSignal pleth)
    {
        var (level, swing, _, _) = SizeOf(pleth);
        if ((Math.Abs(level) + (swing / 2)) * Math.Abs(pleth.Scale) <= LargestPleth)
        {
            return null;
        }

        inputs.Remove(SignalRole.Pleth);
        return $"{pleth.Info.Name} is not used: it swings by {swing:0.#} about {level:0.#}, where a pleth swings by about 1; give --units "
            + $"pleth={Rough(1 / Math.Max(swing, Math.Abs(level) / 10))}, "
            + $"or --signal ir={pleth.Info.Column ?? pleth.Index + 1} if it is raw light";
    }

    private string? CheckLight(MappedSignal infrared)
    {
        if (infrared.Info.Units == "pA/mA" || options.Units.ContainsKey(SignalRole.Ir))
        {
            return null;
        }

        // A 16-bit converter's counts would pass for a very thick finger. The first value alone decides, so that the replay stays causal.
        int factor = FirstValueOf(infrared) is >= DarkCounts and < DimCounts ? NarrowConverterFactor : 1;
        foreach (var light in inputs.Values.Where(input => factor > 1 && input.Role is SignalRole.Red or SignalRole.Ir).ToList())
        {
            inputs[light.Role] = light with { Scale = light.Scale * factor, Units = $"{light.Units} x {factor}" };
        }

        // A probe that is off for most of the record is no reason to change the scale of the rest.
        var (median, _, _, high) = SizeOf(infrared);
        double level = median * factor < LeastSpo2Counts ? high : median;
        string? problem = (level * factor) switch
        {
            0 => null,
            < DarkCounts or >= EmptyProbeCounts => "which the monitor takes for no finger; if there was one,",
            < LeastSpo2Counts => "which is too dim for a steady SpO2; if the probe was well placed,",
            _ => null,
        };
        return problem == null ? null : $"{infrared.Info.Name} lies near {level:0.###}, {problem} "
            + $"give --units red={Rough(FingerCounts / level)} --units ir={Rough(FingerCounts / level)}";
    }

    private double FirstValueOf(MappedSignal signal)
    {
        double[] values = new double[StretchSamples];
        for (long start = 0; start < signal.Info.SampleCount; start += StretchSamples)
        {
            recording.Read(signal.Index, start, values);
            if (Array.FindIndex(values, double.IsFinite) is >= 0 and int place)
            {
                return values[place];
            }
        }

        return double.NaN;
    }

    /// <summary>
    /// From a few stretches, in the file's units: the median, the span of the middle nine tenths, the span of all, and the
    /// top of those nine tenths.
    /// </summary>
    private (double Level, double Swing, double Range, double High) SizeOf(MappedSignal signal)
    {
        double[] values = new double[Stretches * StretchSamples];
        long spacing = Math.Max(StretchSamples, signal.Info.SampleCount / Stretches);
        for (int i = 0; i < Stretches; i++)
        {
            recording.Read(signal.Index, i * spacing, values.AsSpan(i * StretchSamples, StretchSamples));
        }

        values = Array.FindAll(values, double.IsFinite);
        Array.Sort(values);
        int count = values.Length;
        int high = count * 19 / 20;
        return count == 0 ? default : (values[count / 2], values[high] - values[count / 20], values[^1] - values[0], values[high]);
    }
}
