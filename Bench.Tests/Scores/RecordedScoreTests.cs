using NanoMonitor.Bench.Replay;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Bench.Validation;
using NanoMonitor.Bench.Validation.Rules;
using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Bench.Tests.Scores;

/// <summary>Guards the figures of docs/results.md, each to within a little, wherever the public recordings are.</summary>
[Trait("Category", "Slow")]
public class RecordedScoreTests
{
    [SkippableFact]
    public void Icu_alarms()
    {
        var score = Validate("alarms", ScoreKind.Alarms)[ScoreKind.Alarms];
        Assert.InRange(score["score"], 87, 100);
        Assert.Equal(0, score["asystole_missed"]);
        Assert.Equal(0, score["vf_missed"]);
        Assert.InRange(score["asystole_false"], 0, 3);
        Assert.InRange(score["vt_missed"], 0, 6);
        Assert.InRange(score["disturbed"], 0, 12);
    }

    [SkippableFact]
    public void Beats_and_false_alarms_in_arrhythmia()
    {
        var result = Validate("mitdb", ScoreKind.Qrs, ScoreKind.Vf);
        Assert.InRange(result[ScoreKind.Qrs]["f1"], 99.85, 100);
        Assert.InRange(result[ScoreKind.Qrs]["v_se"], 95, 100);
        Assert.InRange(result[ScoreKind.Qrs]["v_ppv"], 96, 100);
        Assert.InRange(result[ScoreKind.Vf]["false_vf_per_hour"], 0, 0.1);
        Assert.InRange(result[ScoreKind.Vf]["false_vt_per_hour"], 0, 0.1);
    }

    [SkippableFact]
    public void Beats_on_the_analog_board()
    {
        var validator = new Validator { Kinds = [ScoreKind.Qrs], Setup = new MonitorSetup(BoardKind.Analog, []) };
        Assert.InRange(Run(validator, "mitdb")[ScoreKind.Qrs]["f1"], 99.6, 100);
    }

    [SkippableFact]
    public void Beats_in_noise() => Assert.InRange(Validate("nstdb", ScoreKind.Qrs)[ScoreKind.Qrs]["f1"], 97, 100);

    [SkippableFact]
    public void Pulses() => Assert.InRange(Validate("capnobase", ScoreKind.Pulse)[ScoreKind.Pulse]["f1"], 99.9, 100);

    [SkippableFact]
    public void The_rate_under_movement()
    {
        var score = Validate("motion", ScoreKind.Rate)[ScoreKind.Rate];
        Assert.InRange(score["hr_right"], 99.5, 100);
        Assert.InRange(score["hr_wrong"], 0, 0.5);
        Assert.Equal(0, score["lethal_alarms"]);
    }

    [SkippableFact]
    public void Sustained_fibrillation() => Assert.InRange(Validate("cudb", ScoreKind.Vf)[ScoreKind.Vf]["caught"], 95, 100);

    [SkippableFact]
    public void Malignant_ventricular_rhythms()
    {
        var score = Validate("vfdb", ScoreKind.Vf)[ScoreKind.Vf];
        Assert.InRange(score["caught"], 94, 100);
        Assert.InRange(score["false_vf_per_hour"], 0, 0.5);
        Assert.InRange(score["stray"], 0, 1);
    }

    [SkippableFact]
    public void Breathing()
    {
        var score = Validate("bidmc", ScoreKind.Breath)[ScoreKind.Breath];
        Assert.InRange(score["mae"], 0, 0.4);
        Assert.InRange(score["shown"], 99, 100);
    }

    private static ValidationResult Validate(string set, params ScoreKind[] kinds) => Run(new Validator { Kinds = kinds }, set);

    private static ValidationResult Run(Validator validator, string set)
    {
        var result = validator.Run(Checkout.Recordings(set));
        Assert.Empty(result.Problems);
        return result;
    }
}
