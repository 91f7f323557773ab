using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Dsp.Oximetry;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Oximetry;

/// <summary>
/// Runs the firmware's pulse detector and oximeter on disturbed pleth waves, and scores three ways of deciding what to show.
/// </summary>
internal sealed class Spo2Benchmark(int seed)
{
    private const int PlainThreshold = QualityGate.ProportionalZeroQuality;
    private const int StartUpSeconds = 8;
    private const int SamplesPerCall = 5;
    private const int SampleUs = 1_000_000 / DisturbedProbe.RateHz;

    private readonly Random _seeds = new(seed);

    /// <summary>Every pulse counts, with the same median as the others, and the last value stays up.</summary>
    public GateScore NoGate { get; } = new("no gate");

    /// <summary>The oximeter's value, in each second whose SQ reaches the threshold.</summary>
    public GateScore Threshold { get; } = new($"SQ >= {PlainThreshold}");

    public GateScore PidRule { get; } = new("PID rule");

    /// <summary>Adds a recording to the scores. False if it has no pleth.</summary>
    public bool Add(Recording recording, SignalMap map, CancellationToken cancellation = default)
    {
        if (map.PlethOrInfrared == null)
        {
            return false;
        }

        var patient = new RecordedPatient(recording, map);
        var probe = new DisturbedProbe(_seeds.Next());
        var state = new MonitorState();
        var oximeter = new Oximeter(state.Signals.Red, state.Signals.Infrared, state.Pleth.Pulses);
        var everyRatio = new RatioMedian();
        for (int second = 0; second + 1 <= recording.DurationSeconds; second++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool isWhole = PlaySecond(second, patient, probe, state, oximeter);
            oximeter.Step((second + 1) * 1000L);
            int ratio = oximeter.Optics.RatioPermille;
            int ungated = everyRatio.Add(ratio == PulseOptics.NoRatioPermille ? 0 : ratio);
            if (isWhole && second >= StartUpSeconds)
            {
                NoGate.Add(Percent(ungated, state.Calibration), probe.Spo2Percent, probe.IsMoving);
                int? gated = Percent(oximeter.RatioPermille, state.Calibration);
                Threshold.Add(oximeter.Quality >= PlainThreshold ? gated : null, probe.Spo2Percent, probe.IsMoving);
                PidRule.Add(oximeter.Gate.Shows ? gated : null, probe.Spo2Percent, probe.IsMoving);
            }
        }

        return true;
    }

    // False if the recording has a gap in this second.
    private static bool PlaySecond(int second, RecordedPatient patient, DisturbedProbe probe, MonitorState state, Oximeter oximeter)
    {
        bool isWhole = true;
        for (int i = 0; i < DisturbedProbe.RateHz; i++)
        {
            int light = patient.Sample(PatientChannel.Infrared, (second * 1_000_000L) + (i * SampleUs));
            if (light <= 0)
            {
                isWhole = false;
                state.Signals.Red.Skip(1);
                state.Signals.Infrared.Skip(1);
                continue;
            }

            var (red, infrared) = probe.Next(-Math.Log(light));
            state.Signals.Red.Append(red);
            state.Signals.Infrared.Append(infrared);
            if ((i + 1) % SamplesPerCall == 0)
            {
                state.Pleth.Process();
                if (oximeter.Process())
                {
                    oximeter.Step((second * 1000L) + ((i + 1) * SampleUs / 1000));
                }
            }
        }

        return isWhole;
    }

    private static int? Percent(int ratioPermille, Calibration curve) =>
        ratioPermille == 0 ? null : Spo2Curve.Percent(ratioPermille, curve.Spo2A.Value, curve.Spo2B.Value, curve.Spo2C.Value);
}
