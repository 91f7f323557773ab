using System.Runtime.Intrinsics;
using NanoMonitor.Bench.Records;

namespace NanoMonitor.Bench.Replay;

/// <summary>
/// One recorded signal as a function of time, in standard units. It holds a few seconds, which move forward with the callers.
/// </summary>
internal sealed class SignalFeed
{
    private const int BlockSamples = 4096;

    // One signal may feed two channels, and one channel may lag another.
    private const int HistorySeconds = 4;

    // A lead that comes off stays off for longer than a lost packet or a flash write lasts.
    private const double EcgDropoutSeconds = 0.6;
    private const double DropoutSeconds = 0.05;

    // Far beyond any sensor's range, and small enough that no sum of weighted samples overflows.
    private const double MaxMagnitude = 1e9;

    private readonly Recording _recording;
    private readonly MappedSignal _signal;
    private readonly InvalidSampleBridge _bridge;
    private readonly SincKernel _kernel;
    private readonly double _samplesPerUs;
    private readonly double[] _block = new double[BlockSamples];
    private readonly float[] _window;
    private long _windowStart;

    /// <param name="recording">Where the samples are.</param>
    /// <param name="signal">Which of them.</param>
    /// <param name="cutoffHz">Half the rate at which the board samples this input.</param>
    public SignalFeed(Recording recording, MappedSignal signal, double cutoffHz)
    {
        _recording = recording;
        _signal = signal;
        _bridge = new InvalidSampleBridge(
            signal.Info, signal.Role is SignalRole.Ecg1 or SignalRole.Ecg2 ? EcgDropoutSeconds : DropoutSeconds);
        _kernel = new SincKernel(signal.Info.RateHz, cutoffHz);
        _samplesPerUs = signal.Info.RateHz / 1e6;
        _window = new float[_kernel.Taps + (int)(HistorySeconds * signal.Info.RateHz) + BlockSamples];
        _window.AsSpan().Fill(float.NaN);
        _windowStart = -_window.Length;
    }

    /// <summary>The band-limited value at a time, or NaN where the recording has none.</summary>
    public float At(long timeUs)
    {
        double position = Math.Max(0, timeUs) * _samplesPerUs;
        long before = (long)position;
        var samples = SamplesAround(before);
        var weights = _kernel.At(position - before);

        // The sum is taken about the last sample, so that a large steady level costs no precision.
        float level = samples[_kernel.Reach - 1];
        var sums = Vector128<float>.Zero;
        int tap = 0;
        for (; tap + Vector128<float>.Count <= samples.Length; tap += Vector128<float>.Count)
        {
            sums += (Vector128.Create(samples[tap..]) - Vector128.Create(level)) * Vector128.Create(weights[tap..]);
        }

        float sum = Vector128.Sum(sums);
        for (; tap < samples.Length; tap++)
        {
            sum += (samples[tap] - level) * weights[tap];
        }

        return level + (float.IsNaN(sum) ? SumBesideGap(samples, weights, level) : sum);
    }

    /// <summary>The last sample at or before a time, for slow signals: nothing later is looked at.</summary>
    public float HeldAt(long timeUs) => SamplesAround((long)(Math.Max(0, timeUs) * _samplesPerUs))[_kernel.Reach - 1];

    // At a gap and at the recording's ends, the missing neighbours count as equal to the last sample.
    private static float SumBesideGap(ReadOnlySpan<float> samples, ReadOnlySpan<float> weights, float level)
    {
        float sum = 0;
        for (int tap = 0; tap < samples.Length; tap++)
        {
            sum += float.IsNaN(samples[tap]) ? 0 : (samples[tap] - level) * weights[tap];
        }

        return sum;
    }

    private ReadOnlySpan<float> SamplesAround(long sample)
    {
        long first = sample - _kernel.Reach + 1;
        while (first + _kernel.Taps > _windowStart + _window.Length)
        {
            Advance();
        }

        return _window.AsSpan((int)Math.Max(0, first - _windowStart), _kernel.Taps);
    }

    private void Advance()
    {
        int kept = _window.Length - BlockSamples;
        long first = _windowStart + _window.Length;
        _recording.Read(_signal.Index, first, _block);
        _bridge.Mend(_block.AsSpan(0, (int)Math.Clamp(_signal.Info.SampleCount - first, 0, BlockSamples)));
        _window.AsSpan(BlockSamples).CopyTo(_window);
        _windowStart += BlockSamples;
        for (int i = 0; i < BlockSamples; i++)
        {
            _window[kept + i] = (float)Math.Clamp((_block[i] * _signal.Scale) + _signal.Offset, -MaxMagnitude, MaxMagnitude);
        }
    }
}
