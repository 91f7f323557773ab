namespace NanoMonitor.Dsp.Timing;

/// <summary>
/// Takes mains hum out of readings that are too slow and uneven for a notch filter: at 100 a second, 60 Hz would fold to
/// 40 Hz. It fits a sine at the mains frequency to the readings at their true times, and subtracts it. Readings and result
/// are in µV within ±32767; it removes up to 4 mV of hum, settles in about a second, and has no delay.
/// </summary>
public sealed class MainsCanceller(int mainsHz)
{
    private const int Steps = 64;
    private const int MaxHumQ4Uv = 4000 << 4;

    // A QRS is far steeper than what is left of the hum, and must not be learnt as hum.
    private const int MaxLessonUv = 60;

    // One turn of a sine, × 127.
    private static readonly sbyte[] Sine =
    [
        0, 12, 25, 37, 49, 60, 71, 81, 90, 98, 106, 112, 117, 122, 125, 126,
        127, 126, 125, 122, 117, 112, 106, 98, 90, 81, 71, 60, 49, 37, 25, 12,
        0, -12, -25, -37, -49, -60, -71, -81, -90, -98, -106, -112, -117, -122, -125, -126,
        -127, -126, -125, -122, -117, -112, -106, -98, -90, -81, -71, -60, -49, -37, -25, -12,
    ];

    private int _sineQ4Uv;
    private int _cosineQ4Uv;
    private int _lastUv;
    private int _lastSine;
    private int _lastCosine;

    public int Clean(int uv, long timeUs)
    {
        // A tenth of a second holds whole cycles of either frequency.
        int step = (((int)(timeUs % 100_000) * mainsHz * Steps) + 500_000) / 1_000_000;
        int sine = Sine[step & (Steps - 1)];
        int cosine = Sine[(step + (Steps / 4)) & (Steps - 1)];
        int cleanUv = IntMath.Clamp(uv - (((_sineQ4Uv * sine) + (_cosineQ4Uv * cosine)) >> 11), -32_767, 32_767);

        // Learning from differences leaves the baseline out of it.
        int lessonUv = IntMath.Clamp(cleanUv - _lastUv, -MaxLessonUv, MaxLessonUv);
        _sineQ4Uv = IntMath.Clamp(_sineQ4Uv + (lessonUv * (sine - _lastSine) / 192), -MaxHumQ4Uv, MaxHumQ4Uv);
        _cosineQ4Uv = IntMath.Clamp(_cosineQ4Uv + (lessonUv * (cosine - _lastCosine) / 192), -MaxHumQ4Uv, MaxHumQ4Uv);
        _lastUv = cleanUv;
        _lastSine = sine;
        _lastCosine = cosine;
        return cleanUv;
    }
}
