using System.Text;
using CsCheck;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Remote;
using NanoMonitor.Firmware.Remote.Scpi;
using NanoMonitor.Firmware.Tests.Monitor;

namespace NanoMonitor.Bench.Tests.Remote;

/// <summary>The rig has no loop to catch an exception, so any would fail these. Set CsCheck_Iter to search for longer.</summary>
public class ConsolePropertyTests
{
    // The stream's frames would never let the line go quiet.
    private static readonly string[] Syntaxes =
        [.. Enum.GetValues<Command>().Where(command => command != Command.SetStream).Select(CommandCatalog.SyntaxOf)];

    private static readonly Gen<string> Parameters = Gen.OneOf(
        Gen.Int[-2, 300].Select(number => $"{number}"),
        Gen.OneOf<string>([.. new RemoteRig().State.Settings.All.Select(setting => setting.Name), "abp_zero", "spo2_a"]),
        Gen.OneOf("ON", "off", "hr", "pri", "neonate", "max30001", "red", "2099"),
        Gen.OneOf("99999999", "-2147483648", "#H", "#HFFFFFFFF", ".", "''"));

    private static readonly Gen<string> Statements = Gen.Select(Gen.OneOf(Syntaxes), Parameters.Array[3], (syntax, parameters) =>
        $":{syntax.Split(' ')[0]} {string.Join(',', parameters.Take(syntax.Count(letter => letter == '<')))}".Replace(":*", "*"));

    private static readonly Gen<string> Noise = Gen.Byte.Array[0, 200].Select(Encoding.Latin1.GetString);
    private static readonly Gen<string> Punctuation = Gen.OneOf("\n", "\n", "\n", "\r", ";", ":", "?", ",", " ", "\b", "\t", "*", "\"");

    [Fact]
    public void No_bytes_change_anything_or_stop_the_console_answering() => Gen.Byte.Array[0, 3000].Sample(
        bytes =>
        {
            var rig = new RemoteRig();
            rig.Type(Encoding.Latin1.GetString(bytes));
            AssertAnswers(rig);
            Assert.Equal(0, rig.State.Log.Count);
        },
        threads: 1);

    [Fact]
    public void No_mixture_of_commands_and_noise_breaks_a_bound() => Gen.Select(
        Gen.Frequency((8, Statements.Select(statement => statement + "\n")), (3, Statements), (3, Punctuation), (1, Noise)).Array[1, 30],
        Gen.Bool).Sample(
        (pieces, isStrapped) =>
        {
            var rig = new RemoteRig();
            rig.Models.FactoryStrap.PulledLow = isStrapped;
            rig.Type("FACT:MODE ON\n" + string.Concat(pieces));
            AssertAnswers(rig);
            var state = rig.State;
            AssertInBounds(state);
            Assert.All(state.Settings.All, setting => Assert.Null(state.Settings.Crossed(setting, setting.Value)));
            Assert.True(isStrapped || (!state.InFactoryMode && state.Calibration.Revision == 0));
        },
        threads: 1);

    [Fact]
    public void Any_body_under_a_true_checksum_loads_within_bounds_and_can_be_listed() => Gen.Select(
        Gen.OneOf("settings", "calibration", "alarms"), Gen.Byte[0, 34], Gen.OneOf(Gen.Byte, Gen.Byte[0, 2]).Array[0, 600]).Sample(
        (name, count, body) =>
        {
            byte[] file = [(byte)'n', (byte)'M', (byte)name[0], 1, 1, 0, 0, 0, count, .. body, .. new byte[Checksum.Bytes]];
            Checksum.Append(file, file.Length - Checksum.Bytes);
            var rig = new RemoteRig();
            rig.Flash.Poke($"{name}.a", file);
            rig.PowerOn();
            AssertInBounds(rig.State);
            Assert.Equal(rig.State.CriticalLog.Count + 1, rig.Type("LOG:CRIT?\n").Count(letter => letter == '\n'));
        },
        threads: 1);

    private static void AssertInBounds(MonitorState state) =>
        Assert.All(state.Settings.All.Concat(state.Calibration.All), setting => Assert.InRange(setting.Value, setting.Min, setting.Max));

    private static void AssertAnswers(RemoteRig rig)
    {
        rig.Run(60_000);
        rig.Type("\n*RST;*CLS\n");
        Assert.Equal("1;0,\"No error\"", rig.Ask("*OPC?;SYST:ERR?"));
    }
}
