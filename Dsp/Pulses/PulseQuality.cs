namespace NanoMonitor.Dsp.Pulses;

/// <summary>
/// Scores how surely a detection is a heartbeat. It must be large enough, both outright and beside the patient's recent pulses, and it
/// must fit: a real pulse rises faster than it falls, takes the same time to rise as the last one, keeps either its height or its
/// interval, and returns to where it began. Noise fits now and then by chance, so the last few detections must have fitted too.
/// </summary>
internal sealed class PulseQuality(PulseSignalKind kind)
{
    private const int Full = Membership.Full;
    private const int SampleTenthsMs = 200;
    private const int SlowestIntervalMs = 2400;
    private const int PlainlyUneven = 100;

    // Each pair is where a score starts to leave one end and reaches the other. Half-way between is a quality of 50.
    private const int NoLightPpm = 500;
    private const int AmpleLightPpm = 1500;
    private const int DwarfedPercent = 10;
    private const int AmplePercent = 34;
    private const int BriskRiseTenthsMs = 1800;
    private const int SwellTenthsMs = 2800;
    private const int SpikeTenthsMs = 200;
    private const int RoundedTenthsMs = 340;
    private const int BriskRisePermille = 220;
    private const int SwellPermille = 280;
    private const int GoodMisfit = 900;
    private const int BadMisfit = 1700;
    private const int GoodRunMisfit = 450;
    private const int BadRunMisfit = 1000;

    // Above this, the foot of a pulse is the flush bag's pressure and not the patient's.
    private const int HighestFootDeciMmHg = 2000;

    // The steepest fall as a share of the steepest rise, and the climb between pulses, up to which there is nothing odd.
    private const int UsualFallPermille = 550;
    private const int DicroticClimbPermille = 400;

    private int _leastPulseDeciMmHg;
    private int _leastSystolicDeciMmHg;
    private int _trustedAmplitude;
    private int _runMisfit;
    private int _lastHeight;
    private int _lastFoot;
    private int _lastRiseTenthsMs;
    private int _lastIntervalMs;
    private int _earlierHeight;
    private int _earlierIntervalMs;

    public void Restart(PatientCategory category)
    {
        // What a circulation that is worth the name keeps up.
        _leastPulseDeciMmHg = category == PatientCategory.Neonate ? 50 : 80;
        _leastSystolicDeciMmHg = category switch { PatientCategory.Neonate => 250, PatientCategory.Child => 350, _ => 450 };
        _trustedAmplitude = 0;
        _runMisfit = BadRunMisfit;
        _lastHeight = 0;
    }

    /// <summary>Sets the two qualities of a pulse whose other fields are filled in.</summary>
    public void Judge(Pulse pulse, UpstrokeFinder upstroke)
    {
        // The rise time is how long the upstroke would take at its steepest, which does not hang on finding its ends.
        int height = upstroke.PeakLevel - upstroke.FootLevel;
        height = height > 0 ? height : 1;
        int riseTenthsMs = (int)((long)height * SampleTenthsMs / upstroke.SteepestRise);
        int misfit = _lastHeight == 0 ? BadRunMisfit : Misfit(pulse, upstroke, height, riseTenthsMs);
        _runMisfit += ((misfit < BadMisfit ? misfit : BadMisfit) - _runMisfit) >> 2;
        _earlierHeight = _lastHeight;
        _earlierIntervalMs = _lastIntervalMs;
        _lastHeight = height;
        _lastFoot = upstroke.FootLevel;
        _lastRiseTenthsMs = riseTenthsMs;
        _lastIntervalMs = pulse.IntervalMs;

        // Most pulses are plainly good, which spares the calls.
        int fit = misfit <= GoodMisfit && _runMisfit <= GoodRunMisfit ? Full : IntMath.Min(
            Membership.Falling(misfit, GoodMisfit, BadMisfit), Membership.Falling(_runMisfit, GoodRunMisfit, BadRunMisfit));
        int rise = riseTenthsMs < RoundedTenthsMs ? Membership.Rising(riseTenthsMs, SpikeTenthsMs, RoundedTenthsMs)
            : riseTenthsMs > BriskRiseTenthsMs ? Membership.Falling(riseTenthsMs, BriskRiseTenthsMs, SwellTenthsMs)
            : Full;
        int size = Size(pulse.Amplitude, upstroke);
        int score = fit < size ? fit : size;
        size = SizeBesideTrusted(pulse.Amplitude, score > Full / 2 && rise > Full / 2);
        score = score < size ? score : size;
        pulse.LenientQuality = pulse.Quality = (score < rise ? score : rise) / 10;
        if (score > rise && riseTenthsMs > BriskRiseTenthsMs && pulse.IntervalMs is > 0 and <= SlowestIntervalMs)
        {
            int riseForItsRate = Membership.Falling(Share(riseTenthsMs / 10, pulse.IntervalMs), BriskRisePermille, SwellPermille);
            pulse.LenientQuality = IntMath.Clamp(riseForItsRate, rise, score) / 10;
        }
    }

    /// <summary>A part of a whole in thousandths, and no more than all of it.</summary>
    public static int Share(long part, int whole) => part >= whole ? Full : (int)(part * Full / whole);

    // A sum of departures from a real pulse, each in thousandths. It is about 200 for a real pulse and 1100 for noise.
    private int Misfit(Pulse pulse, UpstrokeFinder upstroke, int height, int riseTenthsMs)
    {
        int larger = height > _lastHeight ? height : _lastHeight;
        int footShift = upstroke.FootLevel - _lastFoot;
        int peakShift = footShift + height - _lastHeight;
        footShift = footShift < 0 ? -footShift : footShift;
        peakShift = peakShift < 0 ? -peakShift : peakShift;
        int wander = Share(footShift < peakShift ? footShift : peakShift, larger);
        int ragged = Share(upstroke.Climb - height, larger) - DicroticClimbPermille;
        int steepFall = pulse.SymmetryPermille - UsualFallPermille;
        int uneven = IntMath.Min(Change(height, _lastHeight), Change(pulse.IntervalMs, _lastIntervalMs));
        if (uneven > PlainlyUneven)
        {
            // In bigeminy a pulse is like the one before last, in both ways.
            uneven = IntMath.Min(uneven, Change(height, _earlierHeight) + Change(pulse.IntervalMs, _earlierIntervalMs));
        }

        return (Change(riseTenthsMs, _lastRiseTenthsMs) * 3 / 2) + uneven + (wander >> 1)
            + (ragged > 0 ? ragged : 0) + (steepFall > 0 ? steepFall : 0);
    }

    private int Size(int amplitude, UpstrokeFinder upstroke)
    {
        if (kind == PulseSignalKind.Light)
        {
            return Membership.Rising(amplitude, NoLightPpm, AmpleLightPpm);
        }

        return upstroke.FootLevel >> 1 > HighestFootDeciMmHg ? 0 : IntMath.Min(
            Membership.Rising(amplitude, _leastPulseDeciMmHg >> 1, _leastPulseDeciMmHg * 3 / 2),
            Membership.Rising(upstroke.PeakLevel >> 1, _leastSystolicDeciMmHg * 3 / 4, _leastSystolicDeciMmHg * 5 / 4));
    }

    // The trusted amplitude falls slowly, so a ripple that is left when the pulse collapses cannot at once take its place.
    private int SizeBesideTrusted(int amplitude, bool credible)
    {
        int trusted = _trustedAmplitude;
        if (credible)
        {
            _trustedAmplitude = trusted == 0 ? amplitude : trusted + ((amplitude < 2 * trusted ? amplitude - trusted : trusted) >> 4);
        }

        return amplitude * 2 >= trusted ? Full : Membership.Rising(amplitude * 100 / trusted, DwarfedPercent, AmplePercent);
    }

    private static int Change(int now, int before) =>
        now == 0 || before == 0 ? Full : (int)(now > before ? (now - before) * (long)Full / now : (before - now) * (long)Full / before);
}
