namespace NanoMonitor.Bench.Tests.Ecg;

/// <summary>Ventricular beats, tachycardia and fibrillation, as the ECG alone sees them.</summary>
public class VentricularTests
{
    private const double Never = double.PositiveInfinity;
    private const double OnsetSeconds = 24.4;

    [Fact]
    public void A_premature_beat_is_ventricular_only_if_its_shape_is()
    {
        var strip = Strip.Sinus().Add(Strip.Ventricular, 480).Add(Strip.Normal, 1120).Add(Strip.Normal, 480).Add(Strip.Normal, 1000);

        Assert.Equal("VNNN", new EcgRig(strip.Mv).RunTo(28).Labels(24.2));
    }

    [Fact]
    public void Bigeminy_that_starts_on_a_ventricular_beat_is_learnt_the_right_way_round()
    {
        var strip = new Strip();
        for (int i = 0; i < 20; i++)
        {
            strip.Add(Strip.Ventricular, 500).Add(Strip.Normal, 1000);
        }

        Assert.Equal("VNVNVNVNVNVN", new EcgRig(strip.Mv).RunTo(31).Labels(21.2));
    }

    [Theory]
    [InlineData(4, 400, false)]
    [InlineData(5, 400, true)]
    [InlineData(5, 570, true)]
    [InlineData(8, 630, false)]
    public void Tachycardia_is_five_ventricular_beats_at_over_100(int beats, int intervalMs, bool isTachycardia)
    {
        var rig = new EcgRig(Strip.Sinus().Add(Strip.Ventricular, intervalMs, beats).Add(Strip.Normal, 900, 12).Mv);

        Assert.Equal(isTachycardia, rig.When(ecg => ecg.IsVentricularTachycardia, 32) != Never);
        Assert.False(rig.RunTo(36).Analyzer.IsVentricularTachycardia);
        Assert.Equal(beats, rig.Labels(0).Count(label => label == 'V'));
    }

    [Theory]
    [InlineData(330)]
    [InlineData(550)]
    public void A_long_tachycardia_never_becomes_the_normal_rhythm(int intervalMs)
    {
        var strip = Strip.Sinus().Add(Strip.Ventricular, intervalMs, 300);

        Assert.Equal(Never, new EcgRig(strip.Mv).RunTo(28).When(ecg => !ecg.IsVentricularTachycardia, strip.EndSeconds));
    }

    [Fact]
    public void A_change_of_lead_during_sinus_tachycardia_is_not_ventricular()
    {
        var strip = new Strip().Add(Strip.Normal, 500, 40).Add(Strip.Scaled(Strip.Normal, -0.8), 500, 60);

        Assert.Equal(Never, new EcgRig(strip.Mv).When(ecg => ecg.IsVentricularTachycardia, 50));
    }

    [Fact]
    public void A_narrow_tachycardia_is_neither_ventricular_nor_fibrillation()
    {
        var strip = Strip.Sinus().Add([.. Strip.Qrs, new(160, 35, 0.25)], 270, 100);

        Assert.Equal(Never, new EcgRig(strip.Mv).When(ecg => ecg.IsVentricularTachycardia || ecg.MayBeFibrillating, 50));
    }

    [Theory]
    [InlineData(3, 1)]
    [InlineData(5, 0.2)]
    [InlineData(5, 5)]
    [InlineData(7, 0.5)]
    public void Fibrillation_is_suspected_within_three_seconds_and_declared_after_about_four(double hz, double mv)
    {
        var rig = Fibrillating(Never, _ => 0, hz, mv);

        Assert.InRange(rig.When(ecg => ecg.MayBeFibrillating, 40) - OnsetSeconds, 1.5, 3);
        Assert.InRange(rig.When(ecg => ecg.IsFibrillating, 40) - OnsetSeconds, 3.3, 5);
        Assert.Equal(Never, rig.When(ecg => !ecg.IsFibrillating, 90));
    }

    [Fact]
    public void Two_seconds_of_waves_are_not_fibrillation() =>
        Assert.Equal(Never,
            Fibrillating(OnsetSeconds + 2, Strip.Sinus().Add(Strip.Normal, 800, 20).Mv).When(ecg => ecg.IsFibrillating, 40));

    [Fact]
    public void A_lead_with_normal_beats_rules_out_fibrillation_in_the_other()
    {
        var strip = Strip.Sinus().Add(Strip.Normal, 800, 30);
        var rig = new EcgRig(seconds => seconds < OnsetSeconds ? strip.Mv(seconds) : Strip.Fibrillation(seconds, 5, 2), strip.Mv);

        Assert.Equal(Never, rig.When(ecg => ecg.IsFibrillating, 48));
    }

    [Fact]
    public void Fifteen_seconds_of_artefact_hide_fibrillation_without_ending_it() =>
        Assert.Equal(Never, Fibrillating(35, Strip.Artefact(3)).RunTo(35).When(ecg => !ecg.IsFibrillating, 50));

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    public void Fibrillation_ends_with_a_flat_line_or_with_normal_beats(int beatsAfter)
    {
        var rig = Fibrillating(35, new Strip().Add([], 35_000).Add(Strip.Normal, 800, beatsAfter).Mv).RunTo(35);

        Assert.InRange(rig.When(ecg => !ecg.IsFibrillating, 60), 36, 40);
    }

    private static EcgRig Fibrillating(double endSeconds, Func<double, double> after, double hz = 5, double mv = 1)
    {
        var sinus = Strip.Sinus();
        return new EcgRig(seconds =>
            seconds < OnsetSeconds ? sinus.Mv(seconds) : seconds < endSeconds ? Strip.Fibrillation(seconds, hz, mv) : after(seconds));
    }

    [Fact]
    public void Narrow_beats_that_follow_a_long_escape_rhythm_are_not_ventricular()
    {
        Strip.Wave[] conducted = [new(0, 14, 0.5), new(35, 12, -0.9), new(230, 45, 0.2)];
        var strip = new Strip().Add(Strip.Normal, 800, 50).Add(Strip.Ventricular, 1100, 70);
        double escapeEnd = strip.EndSeconds;
        strip.Add(conducted, 480, 20);

        Assert.Equal(new string('N', 20), new EcgRig(strip.Mv).RunTo(strip.EndSeconds + 1).Labels(escapeEnd + 0.2));
    }

    [Theory]
    [InlineData(0.36, 300)]
    [InlineData(0.45, 300)]
    [InlineData(0.36, 400)]
    public void A_short_run_of_low_broad_beats_is_tachycardia(double gain, int intervalMs)
    {
        var low = Strip.Scaled(Strip.Ventricular, gain);
        var strip = Strip.Sinus().Add(low, 450).Add(low, intervalMs, 5).Add(Strip.Normal, 1000, 3);

        Assert.InRange(new EcgRig(strip.Mv).When(ecg => ecg.IsVentricularTachycardia, 30), 25, 28);
    }
}
