using NanoMonitor.Bench.Panel;
using NanoMonitor.Bench.Replay;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Virtual.Patients;
using NanoMonitor.Virtual.Sensors;

namespace NanoMonitor.Bench.Tests.Panel;

/// <summary>The monitor does what the panel tells a newcomer to expect, even if the scene is chosen as soon as it is offered.</summary>
public sealed class SceneTests : IDisposable
{
    private const int StepMs = 100;

    private readonly Session _session = new(Source.Synthetic, MonitorSetup.Default);
    private readonly List<LoggedEvent> _events = [];

    public SceneTests() => Run(Controls.LearningMs);

    private IEnumerable<string> RaisedHigh =>
        _events.Where(logged => logged is { Kind: "raised", Alarm.Priority: "high" }).Select(logged => logged.Alarm.Name);

    [Fact]
    public void A_shrunken_ecg_asks_for_the_leads_for_as_long_as_it_lasts_and_the_heart_stopping_then_alarms()
    {
        Play("Shrink the ECG", 60_000);
        Assert.True(_session.Monitor.State.Alarms.IsActive(AlarmId.CheckEcg));
        Assert.Empty(RaisedHigh);

        Play("Stop the heart", 5000);
        Assert.Contains("asystole", RaisedHigh);
    }

    [Theory]
    [InlineData("Stop the heart", 5000, "asystole")]
    [InlineData("Fibrillate", 10_000, "vf")]
    public void An_arrest_alarms_and_ends_when_all_is_well(string scene, int withinMs, string alarm)
    {
        Play(scene, withinMs);
        Assert.Contains(alarm, RaisedHigh);

        Play("All well", 40_000);
        Assert.Equal(0, _session.Monitor.State.Alarms.ActiveMask);
    }

    [Fact]
    public void Shaken_leads_keep_the_true_rate_and_sound_no_lethal_alarm()
    {
        Play("Shake the leads", 60_000);

        Assert.Empty(RaisedHigh);
        Assert.InRange(_session.Monitor.State.Vitals.HeartRate.Value, 75, 85);
    }

    [Fact]
    public void A_shaken_probe_shows_no_spo2()
    {
        Play("Shake the probe", 30_000);

        Assert.False(_session.Monitor.State.Vitals.Spo2Percent.IsValid);
    }

    [Fact]
    public void Every_control_runs_at_both_ends_of_its_range()
    {
        foreach (var control in Controls.All)
        {
            foreach (int value in new[] { control.Min, control.Max, control.Value.Get(_session) })
            {
                control.Value.Set(_session, value);
                Run(1000);
                Assert.Equal(
                    (control.Name, value, 0), (control.Name, control.Value.Get(_session), _session.Monitor.State.Loop.StageExceptions));
            }
        }
    }

    [Theory]
    [InlineData("rhythm", typeof(Rhythm))]
    [InlineData("line", typeof(ArterialLine))]
    [InlineData("ecg_chip", typeof(ChipFault))]
    public void A_choice_lists_every_value_of_its_enum(string control, Type values) =>
        Assert.Equal(Enum.GetValues(values).Length, Controls.Find(control).Choices.Length);

    [Fact]
    public void The_manual_lists_every_control_and_scene()
    {
        string manual = File.ReadAllText(Checkout.PathOf("docs/front-panel.md"));

        Assert.All(Controls.All, control => Assert.Contains($"`{control.Name}`", manual));
        Assert.All(Controls.Scenes, scene => Assert.Contains($"| {scene.Title} |", manual));
    }

    [Fact]
    public void Clicks_in_quick_succession_are_separate_presses()
    {
        var button = _session.Board.Bedside.NextButton;
        _session.Finger.Press("next");
        _session.Finger.Press("next");

        string levels = string.Concat(Enumerable.Range(0, 10).Select(_ =>
        {
            Run(StepMs);
            return button.IsHigh() ? '-' : '_';
        }));

        Assert.Matches("^_+-+_+-+$", levels);
    }

    public void Dispose() => _session.Dispose();

    private void Play(string title, int durationMs)
    {
        _session.Stage(Controls.Scenes.Single(scene => scene.Title == title));
        Run(durationMs);
    }

    private void Run(int durationMs)
    {
        for (long endMs = _session.Monitor.NowMs + durationMs; _session.Monitor.NowMs < endMs;)
        {
            _events.AddRange(_session.RunUntil(_session.Monitor.NowMs + StepMs));
        }
    }
}
