using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Dsp.Pulses;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Parameters;

internal sealed record Detection(long OnsetMs, int IntervalMs, int Amplitude, bool IsForced, int Quality);

/// <summary>Runs a pulse detector by itself.</summary>
internal static class Detections
{
    public const int SampleMs = 20;

    /// <summary>
    /// A patient's signal as acquisition delivers it. <paramref name="each"/> may change the patient, given the time in seconds.
    /// </summary>
    public static int[] Samples(IPatient patient, PulseSignalKind kind, double seconds, Action<double> each = null) =>
        [.. Enumerable.Range(0, (int)(seconds * 1000 / SampleMs)).Select(i =>
        {
            each?.Invoke(i * SampleMs / 1000.0);
            int sample =
                patient.Sample(kind == PulseSignalKind.Light ? PatientChannel.Infrared : PatientChannel.Arterial, i * SampleMs * 1000L);
            return kind == PulseSignalKind.Light || sample == Patient.Detached ? sample : sample / 10;
        })];

    public static int[] Samples(string record, PulseSignalKind kind)
    {
        using var recording = Recording.Open(record);
        return Samples(new RecordedPatient(recording), kind, recording.DurationSeconds);
    }

    /// <summary>Every detection, with the samples delivered in batches of the given sizes in turn.</summary>
    public static List<Detection> In(int[] samples, PulseSignalKind kind, int[] batches = null, long firstIndex = 0)
    {
        var signal = new Signal(128, SampleMs * 1000) { Count = firstIndex, RunStart = firstIndex };
        signal.SetTimeline(firstIndex, 0, (SampleMs * 1000) << 12);
        var detector = new PulseDetector(signal, kind);
        var found = new List<Detection>();
        for (int at = 0, turn = 0; at < samples.Length; turn++)
        {
            for (int end = Math.Min(samples.Length, at + (batches?[turn % batches.Length] ?? 8)); at < end; at++)
            {
                if (samples[at] == Patient.Detached)
                {
                    signal.Skip(1);
                }
                else
                {
                    signal.Append(samples[at]);
                }
            }

            long promisedMs = detector.AnalysedToMs;
            detector.Process();
            while (found.Count < detector.Pulses.Count)
            {
                var pulse = detector.Pulses.At(found.Count);
                Assert.True(
                    pulse.OnsetMs >= promisedMs, $"A pulse at {pulse.OnsetMs} ms came after all up to {promisedMs} ms were promised.");
                found.Add(new Detection(pulse.OnsetMs, pulse.IntervalMs, pulse.Amplitude, pulse.IsForced, pulse.Quality));
            }
        }

        return found;
    }
}
