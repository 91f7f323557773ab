using NanoMonitor.Bench.Records;
using NanoMonitor.Bench.Tests.Support;

namespace NanoMonitor.Bench.Tests.Records;

public sealed class SignalMapTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("ecg1", "II|MLII|II,|aVR|V|V5|MCL1|ECG|ecg2|EKG lead 1|Lead III|ECG_II|D2|CM5|ML5|II+|SNUADC/ECG_II")]
    [InlineData("pleth", "PLETH|Pleth,|ppg|PPG_green|Plethysmogram|BVP")]
    [InlineData("ir", "ir|IR|infra-red|PPG IR|ir_counts")]
    [InlineData("red", "red|ppg_red|RedLED")]
    [InlineData("abp", "ABP|ART|art1|Arterial pressure|IBP1|BP|SNUADC/ART")]
    [InlineData("temp", "Temp|Temp rectal|TEMP_skin")]
    [InlineData("resp", "RESP|Resp chest|Impedance|respiration")]
    [InlineData("", "HR|SpO2|PAP|CVP|ICP|EEG Fpz-Cz|ABPSys|ABP mean|Resp rate|RespRate|ECG quality|NBP|CO2|PULSE|index|column 1")]
    [InlineData("", "Solar8000/ART_SBP")]
    public void The_usual_spellings_are_known(string role, string names) =>
        Assert.All(names.Split('|'), name => Assert.Equal(role, SignalNames.RoleOf(name) is { } found ? SignalNames.Of(found) : ""));

    [Fact]
    public void The_first_two_leads_are_taken_and_light_comes_before_pleth() => Assert.Equal(
        "ecg1 = V (mV, 100 Hz), ecg2 = aVR (uV, 100 Hz), red = red (counts, 100 Hz), ir = ir (counts, 100 Hz); not used: II, Pleth",
        Map("V,aVR (uV),II,Pleth,red,ir", "1").Describe());

    [Fact]
    public void The_user_can_choose_a_signal_and_leave_an_input_empty()
    {
        var chosen = new Dictionary<SignalRole, string> { [SignalRole.Ecg1] = "ii", [SignalRole.Ecg2] = "none", [SignalRole.Pleth] = "4" };
        Assert.Equal(
            "ecg1 = II (mV, 100 Hz), pleth = Ch3 (NU, 100 Hz); not used: V, ir",
            Map("V,II,Ch3,ir", "1", new ReadOptions { Signals = chosen }).Describe());
    }

    [Fact]
    public void A_pleth_far_off_the_scale_is_left_out_with_a_warning()
    {
        var map = Map("II (uV),PPG", "2048");
        Assert.False(map.HasPulse);
        Assert.Contains("--units pleth=", map.Warning, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("BP (mV)", "--units abp=")]
    [InlineData("Pressure (cmH2O)", "--signal abp=3")]
    public void A_pressure_that_may_not_be_arterial_mmhg_is_left_out_with_a_warning(string heading, string option)
    {
        var map = Map("II," + heading, "1");
        Assert.Equal([SignalRole.Ecg1], map.Inputs.Select(input => input.Role));
        Assert.Contains(option, map.Warning, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("V", true)]
    [InlineData("mV", false)]
    public void An_ecg_far_too_large_for_its_stated_units_gets_a_warning(string units, bool warns)
    {
        using var recording = Recording.Open(_folder.Write("r.csv", $"time_s,II ({units})\n0,0\n0.01,1\n"));
        Assert.Equal(warns, new SignalMap(recording).Warning?.StartsWith("ecg1 swings by 1000 mV", StringComparison.Ordinal) == true);
    }

    [Fact]
    public void A_header_in_the_style_of_bidmc_is_understood()
    {
        _folder.Write("r.dat", new byte[4]);
        using var recording = Recording.Open(
            _folder.Write("r.hea", "r 2 125 1\nr.dat 16 6000(-300)/pm 0 0 0 0 0 RESP, \nr.dat 16 900/mV 0 0 0 0 0 II, \n"));
        Assert.Equal("ecg1 = II (mV, 125 Hz), resp = RESP (pm, 125 Hz)", new SignalMap(recording).Describe());
    }

    [Theory]
    [InlineData("red,ir", "30000", 16, false)]
    [InlineData("red,ir", "150000", 1, false)]
    [InlineData("red (pA/mA),ir (pA/mA)", "30000", 1, false)]
    [InlineData("red,ir", "2000", 1, true)]
    public void Both_colours_of_a_narrow_converter_are_raised_alike(string headings, string level, double scale, bool warns)
    {
        var map = Map(headings, level);
        Assert.Equal([scale, scale], map.Inputs.Select(input => input.Scale));
        Assert.Equal(warns, map.Warning != null);
    }

    [Theory]
    [InlineData("", 16, "")]
    [InlineData("0", 1, "ir lies near 30000, which is too dim")]
    public void Light_that_starts_with_the_probe_off_is_raised_or_gets_a_warning(string first, double scale, string warning)
    {
        using var recording = Recording.Open(_folder.Write("r.csv", $"time_s,red,ir\n0,{first},{first}\n0.01,1,30000\n0.02,1,30000\n"));
        var map = new SignalMap(recording);
        Assert.Equal([scale, scale], map.Inputs.Select(input => input.Scale));
        Assert.Equal(warning, map.Warning?.Split(" for ")[0] ?? "");
    }

    [Fact]
    public void A_probe_that_is_off_for_most_of_the_record_gets_no_advice_to_rescale()
    {
        using var recording = Recording.Open(_folder.Write("r.csv", "time_s,ir\n0,500000\n0.01,100\n0.02,100\n"));
        Assert.Null(new SignalMap(recording).Warning);
    }

    [Theory]
    [InlineData("ABP (kPa)", 10, 75.006)]
    [InlineData("ECG (V)", 0.002, 2)]
    [InlineData("ECG (II),Temp (°F)", 98.6, 37)]
    public void Units_are_converted(string headings, double value, double standard)
    {
        var input = Map(headings, "1").Inputs.Last();
        Assert.Equal(standard, (value * input.Scale) + input.Offset, 0.001);
    }

    private SignalMap Map(string headings, string value, ReadOptions options = null)
    {
        string cells = string.Join(',', headings.Split(',').Select(_ => value));
        using var recording = Recording.Open(_folder.Write("r.csv", $"time_s,{headings}\n0,{cells}\n0.01,{cells}\n"));
        return new SignalMap(recording, options);
    }
}
