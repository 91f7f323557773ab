using NanoMonitor.Bench.Cli;
using NanoMonitor.Virtual.Bedside;
using NAudio.Utils;
using NAudio.Wave;

namespace NanoMonitor.Bench.Media;

/// <summary>One unbroken note at the buzzer's pin, on the board's clock.</summary>
internal readonly record struct Tone(long StartUs, long EndUs, int FrequencyHz);

/// <summary>Listens to the virtual buzzer from the moment it is made, and renders what it heard as sound.</summary>
internal sealed class BuzzerRecording
{
    // Eight bits at this rate keep the harmonics that matter and fit six days into a WAV file's 4 GB.
    public const int SampleRateHz = 8000;

    private const int UsPerSample = 1_000_000 / SampleRateHz;
    private const long MaxSamples = uint.MaxValue - 1024L;
    private const byte Silence = 128;
    private const double Amplitude = 64;

    private readonly List<Tone> _tones = [];
    private readonly Dictionary<int, byte[]> _waves = [];

    public BuzzerRecording(BuzzerModel buzzer) => buzzer.Edge += OnEdge;

    /// <summary>In order. One that is still sounding ends at <see cref="long.MaxValue"/>.</summary>
    public IReadOnlyList<Tone> Tones => _tones;

    /// <summary>Writes the sound from power-on until a time on the board's clock. The stream must be seekable, and stays open.</summary>
    public void WriteWav(Stream destination, long endUs)
    {
        long sampleCount = endUs / UsPerSample;
        if (sampleCount > MaxSamples)
        {
            throw new BenchException($"A WAV file holds at most {MaxSamples / SampleRateHz / 3600} hours of sound.");
        }

        using var wav = new WaveFileWriter(new IgnoreDisposeStream(destination), new WaveFormat(SampleRateHz, 8, 1));
        byte[] quiet = [.. Enumerable.Repeat(Silence, SampleRateHz)];
        foreach (var tone in _tones)
        {
            Repeat(wav, quiet, Math.Min(tone.StartUs / UsPerSample, sampleCount));
            Repeat(wav, SecondOfSquareWave(tone.FrequencyHz), Math.Min(tone.EndUs / UsPerSample, sampleCount));
        }

        Repeat(wav, quiet, sampleCount);
    }

    // Built from its odd harmonics, since a sampled square wave would alias.
    private byte[] SecondOfSquareWave(int frequencyHz)
    {
        if (!_waves.TryGetValue(frequencyHz, out byte[]? wave))
        {
            int[] harmonics = [.. Enumerable.Range(1, (SampleRateHz / 2) / frequencyHz).Where(int.IsOddInteger)];
            _waves[frequencyHz] = wave = [.. Enumerable.Range(0, SampleRateHz).Select(i =>
                (byte)(Silence + (Amplitude * harmonics.Sum(n => Math.Sin(Math.Tau * n * frequencyHz * i / SampleRateHz) / n))))];
        }

        return wave;
    }

    private static void Repeat(WaveFileWriter wav, byte[] samples, long untilSample)
    {
        while (wav.Length < untilSample)
        {
            wav.Write(samples, 0, (int)Math.Min(samples.Length, untilSample - wav.Length));
        }
    }

    private void OnEdge(long timeUs, int frequencyHz)
    {
        if (_tones is [.., { EndUs: long.MaxValue } sounding])
        {
            _tones[^1] = sounding with { EndUs = timeUs };
        }

        if (frequencyHz != 0)
        {
            _tones.Add(new Tone(timeUs, long.MaxValue, frequencyHz));
        }
    }
}
