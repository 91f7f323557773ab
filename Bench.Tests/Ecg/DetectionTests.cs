using CsCheck;

namespace NanoMonitor.Bench.Tests.Ecg;

/// <summary>Which waves are heartbeats, and how good each lead is.</summary>
public class DetectionTests
{
    [Fact]
    public void Beats_are_placed_at_the_R_peak()
    {
        var strip = new Strip().Add(Strip.Normal, 793, 30);

        var beats = new EcgRig(strip.Mv).RunTo(25).Beats;

        Assert.Equal(30, beats.Count);
        Assert.All(beats.Zip(strip.BeatSeconds), pair => Assert.Equal(pair.Second * 1000, pair.First.TimeMs, 15.0));
        Assert.All(beats[3..], beat => Assert.InRange(beat.IntervalMs, 790, 796));
    }

    [Fact]
    public void The_findings_do_not_depend_on_how_samples_are_batched()
    {
        var strip =
            new Strip().Add(Strip.Normal, 700, 8).Add(Strip.Ventricular, 400).Add(Strip.Normal, 1000, 2).Add(Strip.Ventricular, 330, 8);
        double Lead(double seconds) => seconds < 11 ? strip.Mv(seconds) : Strip.Fibrillation(seconds, 5, 1);
        EcgRig Run(int batch, int lag, int seed)
        {
            var noise = Strip.Artefact(0.4, seed);
            return new EcgRig(Lead, seconds => noise(seconds) - Lead(seconds)) { BatchSamples = batch, LagSamples = lag }.RunTo(18);
        }

        static object State(EcgRig rig) =>
            (rig.Analyzer.IsFibrillating, rig.Analyzer.VentricularSinceMs, rig.Analyzer.VentricularConfidence,
            rig.Analyzer.Leads[0].Quality, rig.Analyzer.Leads[1].Quality, rig.Analyzer.AnalysedToMs);

        Gen.Select(Gen.Int[2, 200], Gen.Int[0, 40], Gen.Int).Sample((batch, lag, seed) =>
        {
            var (expected, actual) = (Run(1, 0, seed), Run(batch, lag, seed));
            Assert.Contains("NVV", expected.Labels(0));
            Assert.Equal(expected.Beats, actual.Beats);
            Assert.Equal(State(expected), State(actual));
        }, iter: 30, threads: 1);
    }

    [Fact]
    public void No_interval_spans_lost_samples()
    {
        var rig = new EcgRig(Strip.Sinus().Mv).RunTo(15);

        rig.Signals.Ecg1.Skip(EcgRig.SampleRate);

        Assert.Equal([0, 800], rig.RunTo(25).Beats.Skip(5).Select(beat => (int)Math.Round(beat.IntervalMs / 20.0) * 20).Distinct().Order());
    }

    [Fact]
    public void A_late_T_wave_does_not_hide_a_bradycardia() =>
        Assert.Equal(new string('N', 14), new EcgRig(new Strip().Add([.. Strip.Qrs, new(520, 45, 0.55)], 1800, 15).Mv).RunTo(28).Labels(3));

    [Fact]
    public void Unmarked_pulses_of_an_atrial_pacemaker_are_not_beats() =>
        Assert.Equal(40, new EcgRig(Strip.Sinus().Add([new(-230, 5, 1.5), .. Strip.Normal], 800, 10).Mv).RunTo(33).Beats.Count);

    [Fact]
    public void Unmarked_pulses_that_stop_capturing_are_not_beats()
    {
        Strip.Wave pulse = new(-60, 5, 2);
        var strip = new Strip().Add([pulse, .. Strip.Ventricular], 850, 25).Add([pulse], 850, 15);

        Assert.Equal(25, new EcgRig(strip.Mv).RunTo(35).Beats.Count);
    }

    [Theory]
    [InlineData(1, 0.25)]
    [InlineData(1, 0.35)]
    [InlineData(0.45, 0.2)]
    [InlineData(0.25, 0.14)]
    public void P_waves_that_nothing_answers_are_not_beats(double qrsGain, double pWaveMv)
    {
        var strip = new Strip().Add(Strip.Scaled(Strip.Normal, qrsGain), 800, 30).Add([Strip.PWave with { Mv = pWaveMv }], 800, 25);

        Assert.Equal(30, new EcgRig(strip.Mv).RunTo(45).Beats.Count);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.42)]
    public void Tall_pointed_P_waves_are_known_when_the_QRS_stops(double pWaveMv)
    {
        Strip.Wave pointed = new(-160, 17, pWaveMv);
        var strip = new Strip().Add([pointed, .. Strip.Normal[1..]], 800, 30).Add([pointed], 800, 25);

        Assert.Equal(30, new EcgRig(strip.Mv).RunTo(45).Beats.Count);
    }

    [Fact]
    public void A_sharp_QRS_is_not_taken_for_a_pacemaker_pulse_once_it_is_known()
    {
        Strip.Wave tWave = new(240, 45, 0.25);
        var strip = new Strip().Add([new(0, 6, 1.5), tWave], 797, 20).Add([new(0, 4, 1.5), tWave], 797, 20);

        Assert.Equal(40, new EcgRig(strip.Mv).RunTo(33).Beats.Count);
    }

    [Fact]
    public void A_low_voltage_QRS_is_followed_below_the_floor_but_not_found_there()
    {
        var tiny = Strip.Scaled(Strip.Normal, 0.16);

        Assert.Equal(30,
            new EcgRig(new Strip().Add(Strip.Scaled(Strip.Normal, 0.21), 800, 15).Add(tiny, 800, 15).Mv).RunTo(25).Beats.Count);
        Assert.Empty(new EcgRig(new Strip().Add(tiny, 800, 30).Mv).RunTo(25).Beats);
    }

    [Theory]
    [InlineData(0.4)]
    [InlineData(4)]
    public void A_sudden_change_of_size_costs_at_most_two_beats(double gain) =>
        Assert.InRange(new EcgRig(Strip.Sinus().Add(Strip.Scaled(Strip.Normal, gain), 800, 20).Mv).RunTo(41).Beats.Count, 48, 50);

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 0)]
    [InlineData(0, 3)]
    [InlineData(1, 3)]
    public void A_lead_that_goes_flat_or_noisy_is_marked_down_and_the_other_carries_on(int spoilt, double artefactMv)
    {
        var strip = Strip.Sinus().Add(Strip.Normal, 800, 30);
        var artefact = Strip.Artefact(artefactMv);
        double Spoilt(double seconds) => seconds is > 20.4 and < 34 ? artefact(seconds) : strip.Mv(seconds);
        var rig = (spoilt == 0 ? new EcgRig(Spoilt, strip.Mv) : new EcgRig(strip.Mv, Spoilt)).RunTo(33);

        Assert.InRange(rig.Analyzer.Leads[spoilt].Quality, 0, 49);
        Assert.InRange(rig.Analyzer.Leads[1 - spoilt].Quality, 75, 100);
        Assert.Equal(new string('N', 32), rig.RunTo(49).Labels(23));
        Assert.InRange(rig.Analyzer.Leads[spoilt].Quality, 75, 100);
    }

    [Fact]
    public void Artefact_alone_never_passes_for_a_clean_ECG() =>
        Assert.Equal(double.PositiveInfinity, new EcgRig(Strip.Artefact(3)).When(ecg => ecg.Quality >= 75, 120));
}
