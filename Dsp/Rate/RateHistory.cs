namespace NanoMonitor.Dsp.Rate;

/// <summary>One source's rate as the selection rules see it: now, a second ago, and its running mean and deviation over 20 s.</summary>
public sealed class RateHistory
{
    /// <summary>0 to 400; 0 also when the source has no fresh rate.</summary>
    public int Bpm;
    public int PreviousBpm;

    /// <summary>Both in bpm × 256. The deviation is the mean absolute one.</summary>
    public int MeanQ8;
    public int DeviationQ8;

    private const int TimeConstantSeconds = 20;
    private const int SteadyWithinPercent = 8;
    private const int AbruptPercent = 20;
    private const int SettleSeconds = 3;

    private int _seconds;

    /// <summary>Fresh, with a small deviation, and near its mean now.</summary>
    public bool IsSteady => Bpm > 0 && _seconds >= SettleSeconds && DeviationQ8 * 100 <= MeanQ8 * SteadyWithinPercent && Leap == 0;

    /// <summary>1 if the rate has risen abruptly from its mean, -1 if it has fallen so, else 0.</summary>
    public int Leap => IntMath.Abs(OffsetQ8) * 100 <= MeanQ8 * AbruptPercent ? 0 : OffsetQ8 > 0 ? 1 : -1;

    public int OffsetQ8 => (Bpm << 8) - MeanQ8;

    /// <summary>Call once a second. A second with no rate leaves the statistics as they were.</summary>
    public void Update(int bpm)
    {
        PreviousBpm = Bpm;
        Bpm = bpm;
        if (bpm > 0)
        {
            // A plain mean until the time constant has passed, so that the first seconds are not dragged towards zero.
            int seconds = _seconds < TimeConstantSeconds ? ++_seconds : TimeConstantSeconds;
            int offsetQ8 = (bpm << 8) - (MeanQ8 += ((bpm << 8) - MeanQ8) / seconds);
            DeviationQ8 += ((offsetQ8 < 0 ? -offsetQ8 : offsetQ8) - DeviationQ8) / seconds;
        }
    }
}
