using NanoMonitor.Bench.Faults;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Bench.Tests.Faults;

public class CampaignTests
{
    [Fact]
    public async Task The_monitor_handles_each_fault_once()
    {
        var run = await ToolRun.Of("faults", "--count", $"{FaultCatalog.All.Count}");

        Assert.True(run.ExitCode == 0, run.Output);
        Assert.Matches($@"All +{FaultCatalog.All.Count} +0 ", run.Output);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task The_monitor_handles_a_thousand_faults()
    {
        var run = await ToolRun.Of("faults");

        Assert.True(run.ExitCode == 0, run.Output);
    }

    [Fact]
    public async Task One_seed_is_traced_the_same_way_each_time()
    {
        var run = await ToolRun.Of("faults", "--only", "MAX86141 vanishes", "--count", "1");

        Assert.Contains("spo2_fault", run.Output);
        Assert.Equal(run, await ToolRun.Of("faults", "--only", "MAX86141 vanishes", "--count", "1"));
    }

    [Theory]
    [InlineData("faults --count 0")]
    [InlineData("faults --seed -1")]
    [InlineData("faults --only lightning")]
    [InlineData("soak --days 0")]
    [InlineData("soak --from-day NaN")]
    public async Task A_bad_option_gets_one_line(string commandLine)
    {
        var run = await ToolRun.Of(commandLine.Split(' '));

        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Contains(commandLine.Split(' ')[1], Assert.Single(run.Error.Trim().Split('\n')));
    }

    // Each of these breaks one rule on purpose, to show that the judge can tell.
    [Theory]
    [InlineData(nameof(Rule.Unreported))]
    [InlineData(nameof(Rule.Silent))]
    [InlineData(nameof(Rule.FrozenNumber))]
    [InlineData(nameof(Rule.WrongNumber))]
    [InlineData(nameof(Rule.OtherNumberLost))]
    [InlineData(nameof(Rule.FalseAlarm))]
    [InlineData(nameof(Rule.NotCleared))]
    [InlineData(nameof(Rule.MissedAsystole))]
    [InlineData(nameof(Rule.RestartUnreported))]
    public void A_broken_rule_is_noticed(string name)
    {
        var rule = Enum.Parse<Rule>(name);
        Action Inject(Rig rig)
        {
            Sabotage(rig, rule);
            return rule == Rule.NotCleared ? null : () => rig.Patient.ThermistorUnplugged = false;
        }

        var fault = new Fault("", "", Parts.Thermistor, Inject, AlarmId.TemperatureFault) { Board = BoardKind.Reference }
            .Lasting(8_000, 8_000);

        Assert.Equal(rule, new Trial(1, fault, hasArrest: rule == Rule.MissedAsystole).Run().Breach?.Rule);
    }

    private static void Sabotage(Rig rig, Rule rule)
    {
        static Action ShowTemperature(Reading reading, int deciC) => () => reading.Set(deciC, long.MaxValue);

        rig.Patient.ThermistorUnplugged = rule != Rule.Unreported;
        rig.Board.Bedside.Buzzer.Dead = rule == Rule.Silent;
        rig.Patient.ArterialUnplugged = rule == Rule.OtherNumberLost;
        rig.Meddle = rule switch
        {
            Rule.FrozenNumber => ShowTemperature(rig.State.Vitals.TemperatureDeciC, 370),
            Rule.WrongNumber => ShowTemperature(rig.State.Vitals.TemperatureDeciC, 350),
            Rule.FalseAlarm => () => rig.State.Alarms.Set(AlarmId.VentricularTachycardia, true),
            Rule.MissedAsystole => () => rig.State.Alarms.Set(AlarmId.Asystole, false),
            Rule.RestartUnreported => () => rig.Board.Watchdog.Bites = 1,
            _ => null,
        };
    }
}
