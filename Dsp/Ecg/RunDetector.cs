namespace NanoMonitor.Dsp.Ecg;

/// <summary>Recognises ventricular tachycardia.</summary>
internal sealed class RunDetector
{
    public bool IsActive;
    public long SinceMs;
    public int Confidence;

    private readonly long[] _timesMs = new long[8];
    private readonly byte[] _qualities = new byte[8];
    private int _run;
    private long _lastMs;

    public void Add(Beat beat, Candidate c, BeatClassifier classifier)
    {
        if (!beat.IsVentricular)
        {
            _run = 0;
            return;
        }

        _run = beat.IntervalMs is > 0 and < 800 ? _run + 1 : 1;
        _timesMs[_run & 7] = beat.TimeMs;
        _qualities[_run & 7] = (byte)beat.Quality;
        if (_run >= 5 && beat.TimeMs - _timesMs[(_run - 4) & 7] < 2400)
        {
            int sum = 0;
            for (int i = 0; i < 4; i++)
            {
                sum += _qualities[(_run - i) & 7];
            }

            Confidence = IntMath.Max(IsActive ? Confidence : 0, sum / 4);
            SinceMs = IsActive ? SinceMs : _timesMs[(_run - 4) & 7];
            IsActive = true;
            _lastMs = beat.TimeMs;
        }
    }

    public void Age(long nowMs) => IsActive &= nowMs - _lastMs < 2500;
}
