namespace NanoMonitor.Virtual.Sensors;

/// <summary>
/// The MAX3000x's digital filters at 200 sps, on codes within ±2^17. The low-pass has linear phase and, with the mean of
/// two inputs that precedes it, is 3 dB down at 40 Hz; the chip's own coefficients are not published. The high-pass is
/// first order at 0.5 Hz.
/// </summary>
internal sealed class EcgFilterModel
{
    /// <summary>Of the low-pass.</summary>
    public const int DelayUs = 15_000;

    private int _tap1;
    private int _tap2;
    private int _tap3;
    private int _tap4;
    private int _tap5;
    private int _tap6;
    private int _baselineQ10;

    /// <summary>Makes it as if this code had always been the input.</summary>
    public void Settle(int code)
    {
        _tap1 = _tap2 = _tap3 = _tap4 = _tap5 = _tap6 = code;
        _baselineQ10 = code << 10;
    }

    public int Next(int code, bool lowPass, bool highPass)
    {
        int smooth = lowPass ? ((16 * _tap3) + (9 * (_tap2 + _tap4)) - code - _tap6) >> 5 : _tap3;
        _tap6 = _tap5;
        _tap5 = _tap4;
        _tap4 = _tap3;
        _tap3 = _tap2;
        _tap2 = _tap1;
        _tap1 = code;
        if (!highPass)
        {
            return smooth;
        }

        int offsetQ10 = (smooth << 10) - _baselineQ10;
        _baselineQ10 += offsetQ10 >> 6;
        return offsetQ10 >> 10;
    }
}
