using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Records.Wfdb;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Bench.Tests.Records;
using NanoMonitor.Bench.Tests.Replay;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Bench.Validation;
using NanoMonitor.Bench.Validation.Report;
using NanoMonitor.Bench.Validation.Rules;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Bench.Tests.Validation;

/// <summary>The rules on made-up findings, whose scores can be worked out on paper. Each record lasts 360 s.</summary>
public sealed class ScoreRuleTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Findings _findings = new();
    private readonly List<Detection> _detections = [];

    public void Dispose()
    {
        _findings.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void Beats_are_paired_once_and_the_first_minutes_and_fibrillation_are_left_out()
    {
        Label("atr", Normal(100), Normal(301), Normal(302), new(303, AnnotationCode.Ventricular), new(304, AnnotationCode.Ventricular),
            new(305, AnnotationCode.Fusion), new(310, AnnotationCode.SpanStart), Normal(312), new(320, AnnotationCode.SpanEnd));
        Detect(RateSource.Ecg, ventricular: false, 50, 300.9, 301.05, 302.16, 304, 315);
        Detect(RateSource.Ecg, ventricular: true, 303.14, 305, 330);
        Detect(RateSource.Pleth, ventricular: false, 302);
        Assert.Equal("beats=5 se=80 ppv=57.14 f1=66.67 v_se=50 v_ppv=50", Score(BeatRule.Qrs));
    }

    [Fact]
    public void A_detection_between_two_close_beats_goes_to_the_nearer()
    {
        Label("atr", Normal(301), new(301.2, AnnotationCode.Ventricular));
        Detect(RateSource.Ecg, ventricular: true, 301.12);
        Assert.Equal("beats=2 se=50 ppv=100 f1=66.67 v_se=100 v_ppv=100", Score(BeatRule.Qrs));
    }

    [Theory]
    [InlineData(0, 0.9, false)]
    [InlineData(0, 1, true)]
    [InlineData(8, 8, true)]
    [InlineData(9, 10, true)]
    [InlineData(9.1, 19.9, false)]
    [InlineData(1000, 1000, true)]
    public void Overlapping_stretches_cover_their_union_with_its_ends(double from, double to, bool touches) =>
        Assert.Equal(touches, new Coverage([new(20, double.PositiveInfinity), new(1, 9), new(2, 3)]).Touches(from, to));

    [Fact]
    public void A_record_gets_a_hundred_pictures_and_a_missed_alarm_has_the_first()
    {
        using var recording = Recording.Open(_folder.WriteRecord("w", 1));
        var view = new MistakeView(recording, new SignalMap(recording), new Labels(recording), _findings);
        var shown = view.Render(
            [.. Enumerable.Repeat(new Mistake(MistakeKind.FalseAlarm, "", 0), 100), new(MistakeKind.MissedAlarm, "", 1)]);
        Assert.Equal((101, MistakeKind.MissedAlarm), (shown.Count, shown[0].Mistake.Kind));
        Assert.Equal(100, shown.FindIndex(entry => !entry.Html.StartsWith("<svg", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_pulse_onset_must_come_before_its_peak()
    {
        Label("pulse", Normal(20), Normal(21), Normal(22), Normal(23));
        Detect(RateSource.Pleth, ventricular: false, 19.61, 20.95, 21.99, 22.5);
        Assert.Equal("beats=4 se=50 ppv=50 f1=50", Score(BeatRule.Pulse));
    }

    [Theory]
    [InlineData(
        "#Bradycardia\n#True alarm", AlarmId.Asystole, 280, 286, "score=100 kept=100 removed=- disturbed=- brady_missed=0 brady_false=0")]
    [InlineData(
        "#Asystole\n#True alarm",
        AlarmId.ExtremeBradycardia,
        290,
        310,
        "score=0 kept=0 removed=- disturbed=- asystole_missed=1 asystole_false=0")]
    [InlineData(
        "#Asystole\n#True alarm", AlarmId.Asystole, 311, 320, "score=0 kept=0 removed=- disturbed=- asystole_missed=1 asystole_false=0")]
    [InlineData(
        "#Tachycardia\n#False alarm",
        AlarmId.VentricularTachycardia,
        280,
        284,
        "score=100 kept=- removed=100 disturbed=100 tachy_missed=0 tachy_false=0")]
    [InlineData(
        "#Tachycardia\n#False alarm\n#Alarm at 100 s",
        AlarmId.ExtremeTachycardia,
        109,
        120,
        "score=0 kept=- removed=0 disturbed=0 tachy_missed=0 tachy_false=1")]
    public void An_alarm_is_answered_in_its_window_by_itself_or_a_graver_one(
        string comments, AlarmId alarm, int from, int to, string expected)
    {
        Sound(alarm, from, to);
        Assert.Equal(expected, Score(new AlarmRule(), comments));
    }

    [Fact]
    public void A_missed_alarm_costs_five_false_ones()
    {
        var counts = new Tally();
        Array.ForEach(["kept", "removed", "removed", "removed", "false", "missed"], outcome => counts.Add(outcome));
        Assert.Equal(40, new AlarmRule().Totals(counts).First().Value);
    }

    [Fact]
    public void Fibrillation_must_be_caught_in_time_and_tachycardia_excuses_an_alarm()
    {
        Label("atr", Rhythm(20, "(VF"), Rhythm(26, "(N"), Rhythm(27, "(VFL"), Rhythm(35, "(N"), Rhythm(100, "(VFIB"), Rhythm(120, "(N"),
            Rhythm(200, "(VT"), Rhythm(205, "(NOISE"), Rhythm(262, "(N"));
        Sound(AlarmId.VentricularTachycardia, 29, 35);
        Sound(AlarmId.VentricularFibrillation, 111, 120);
        Sound(AlarmId.VentricularFibrillation, 250, 260);
        Sound(AlarmId.VentricularFibrillation, 300, 309);

        // Not calm: seconds 15-50, 95-135 and 195-277, which leaves 200.
        Assert.Equal("episodes=2 caught=50 stray=5 false_vf_per_hour=10 false_vt_per_hour=0", Score(new FibrillationRule()));
    }

    [Fact]
    public void A_rate_is_right_wrong_or_absent()
    {
        Label("atr", [.. Enumerable.Range(0, 720).Select(i => Normal(i / 2.0))]);
        Show(vitals => vitals.HeartRate, second => second < 190 ? 132 : second < 275 ? 107 : null);
        Sound(AlarmId.Asystole, 5, 6);
        Assert.Matches("^hr_right=50 hr_wrong=25 hr_ecg_right=0 .* lethal_alarms=1$", Score(new RateRule()));
    }

    [Fact]
    public void Breaths_are_those_of_the_first_of_two_annotators()
    {
        Label(
            "breath", [.. Enumerable.Range(0, 180).Select(i => new Annotation(i * 2, AnnotationCode.Note, i % 2 == 0 ? "ann2" : "ann1"))]);
        Show(vitals => vitals.RespirationDeciRate, second => second > 100 ? 165 : null);
        Assert.Equal("shown=80 mae=1.5", Score(new BreathRule()));
    }

    [Fact]
    public void Breaths_are_also_read_from_the_csv_edition()
    {
        _folder.Write("b_01_Breaths.csv", "breaths ann1 [signal sample no], breaths ann2 [signal sample no]\n250,260\n750,755\nNaN,1000\n");
        using var recording = Recording.Open(_folder.Write("b_01_Signals.csv", "Time [s], RESP\n0,0.3\n0.008,0.4\n"));
        Assert.Equal([2, 6], new Labels(recording).Breaths);
    }

    [Fact]
    public void A_day_of_findings_takes_no_memory()
    {
        var vitals = new Vitals();
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int second = 1; second <= 86_400; second++)
        {
            vitals.HeartRate.Set(second % 200, 0);
            _findings.OnSecond(second, vitals);
            _findings.OnDetection(new Detection(second * 1000L, RateSource.Ecg, false, 100));
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 500_000);
        Assert.Equal((123, 5_000L), ((int)_findings.At(40_123).Rate, _findings.Detections[4].TimeMs));
    }

    private static Annotation Normal(double seconds) => new(seconds, AnnotationCode.Normal);

    private static Annotation Rhythm(double seconds, string name) => new(seconds, AnnotationCode.Rhythm, name);

    private void Label(string annotator, params Annotation[] labels)
    {
        using var writer = new AnnotationWriter(File.Create(_folder.PathOf("r." + annotator)), 250);
        Array.ForEach(labels, writer.Write);
    }

    private void Detect(RateSource source, bool ventricular, params double[] seconds) =>
        _detections.AddRange(seconds.Select(time => new Detection((long)Math.Round(time * 1000), source, ventricular, 100)));

    private void Sound(AlarmId alarm, int from, int to)
    {
        _findings.OnAlarm(new AlarmEvent(from * 1000, alarm, EventKind.Raised, ""));
        _findings.OnAlarm(new AlarmEvent(to * 1000, alarm, EventKind.Cleared, ""));
    }

    private void Show(Func<Vitals, Reading> reading, Func<int, int?> valueAt)
    {
        for (int second = 1; second <= 360; second++)
        {
            var vitals = new Vitals();
            if (valueAt(second) is { } value)
            {
                reading(vitals).Set(value, 0);
            }

            _findings.OnSecond(second, vitals);
        }
    }

    private string Score(IScoreRule rule, string comments = "")
    {
        using var recording = Recording.Open(_folder.Write("r.hea", $"r 0 250 90000\n{comments}"));
        var labels = new Labels(recording);
        _detections.OrderBy(detection => detection.TimeMs).ToList().ForEach(_findings.OnDetection);
        Assert.True(rule.CanScore(labels));
        return string.Join(' ', rule.Totals(rule.Score(labels, _findings, [])).Select(figure => $"{figure.Name}={figure.Text}"));
    }
}
