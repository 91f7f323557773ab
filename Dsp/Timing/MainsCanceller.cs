namespace NanoMonitor.Dsp.Timing;

/// <summary>
/// Takes mains hum out of readings that are too slow and uneven for a notch filter: at 100 a second, 60 Hz would fold to
/// 40 Hz. It fits a sine at the mains frequency to the readings at their true times, and subtracts it. Readings are in µV
/// within ±16000, in blocks of up to 16; it removes up to 2 mV of hum, settles in about a second, and has no delay.
/// </summary>
public sealed class MainsCanceller(int mainsHz)
{
    private const int Steps = 64;
    private const int QuarterTurn = Steps / 4;
    private const int Sluggishness = 192;
    private const int MaxHumQ4Uv = 2000 << 4;

    // A QRS is far steeper than what is left of the hum, and must not be learnt as hum.
    private const int MaxLessonUv = 60;

    // A turn and a quarter of a sine, × 127.
    private static readonly sbyte[] Sine =
    [
        0, 12, 25, 37, 49, 60, 71, 81, 90, 98, 106, 112, 117, 122, 125, 126,
        127, 126, 125, 122, 117, 112, 106, 98, 90, 81, 71, 60, 49, 37, 25, 12,
        0, -12, -25, -37, -49, -60, -71, -81, -90, -98, -106, -112, -117, -122, -125, -126,
        -127, -126, -125, -122, -117, -112, -106, -98, -90, -81, -71, -60, -49, -37, -25, -12,
        0, 12, 25, 37, 49, 60, 71, 81, 90, 98, 106, 112, 117, 122, 125, 126,
    ];

    private int _sineQ4Uv;
    private int _cosineQ4Uv;
    private int _lastUv;
    private int _lastStep;

    /// <summary>Cleans a block of readings in place.</summary>
    public void Clean(int[] readingsUv, long[] timesUs, int count)
    {
        sbyte[] table = Sine;
        int stepsPerSecond = mainsHz * Steps;
        int sineQ4Uv = _sineQ4Uv;
        int cosineQ4Uv = _cosineQ4Uv;
        int lastUv = _lastUv;
        int lastStep = _lastStep;
        for (int i = 0; i < count; i++)
        {
            // A tenth of a second holds whole cycles of either frequency.
            int step = ((((int)(timesUs[i] % 100_000) * stepsPerSecond) + 500_000) / 1_000_000) & (Steps - 1);
            int sine = table[step];
            int cosine = table[step + QuarterTurn];
            int uv = readingsUv[i] - (((sineQ4Uv * sine) + (cosineQ4Uv * cosine)) >> 11);

            // Learning from differences leaves the baseline out of it.
            int lessonUv = uv - lastUv;
            lessonUv = lessonUv > MaxLessonUv ? MaxLessonUv : lessonUv < -MaxLessonUv ? -MaxLessonUv : lessonUv;
            sineQ4Uv += lessonUv * (sine - table[lastStep]) / Sluggishness;
            cosineQ4Uv += lessonUv * (cosine - table[lastStep + QuarterTurn]) / Sluggishness;
            readingsUv[i] = lastUv = uv;
            lastStep = step;
        }

        _sineQ4Uv = IntMath.Clamp(sineQ4Uv, -MaxHumQ4Uv, MaxHumQ4Uv);
        _cosineQ4Uv = IntMath.Clamp(cosineQ4Uv, -MaxHumQ4Uv, MaxHumQ4Uv);
        _lastUv = lastUv;
        _lastStep = lastStep;
    }
}
