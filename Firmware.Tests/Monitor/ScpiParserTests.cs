using nanoFramework.TestFramework;
using NanoMonitor.Firmware.Remote.Scpi;

namespace NanoMonitor.Firmware.Tests.Monitor;

[TestClass]
public class ScpiParserTests
{
    private const string NoError = "0,\"No error\"";

    [DataRow("SYST:ERR?")]
    [DataRow("SYSTem:ERRor?")]
    [DataRow("system:err?")]
    [DataRow("  :Syst:Error:Next?  ")]
    public void A_header_is_known_in_either_form_and_any_case(string query) => Assert.AreEqual(NoError, new RemoteRig().Ask(query));

    [TestMethod]
    public void Every_command_is_found_by_its_long_and_its_short_header()
    {
        var rig = new RemoteRig();
        for (int place = 0; place < CommandCatalog.Count; place++)
        {
            // Too many parameters keep it from running, and are only counted once the header is known.
            string header = CommandCatalog.SyntaxOf((Command)place).Split(' ')[0];
            Assert.AreEqual("-108", rig.ErrorOf(header + " 1,2,3,4"), header);
            Assert.AreEqual("-108", rig.ErrorOf(ShortFormOf(header) + " 1,2,3,4"), header);
        }
    }

    [TestMethod]
    public void A_line_ends_in_CR_or_LF_or_both_and_is_answered_in_kind()
    {
        var rig = new RemoteRig();
        Assert.AreEqual("1\n", rig.Type("*OPC?\n"));
        Assert.AreEqual("1\r\n", rig.Type("*OPC?\r"));
        Assert.AreEqual("1\r\n1\r\n", rig.Type("*OPC?\r\n\r\n*OPC?\r\n"));
        Assert.AreEqual(NoError, rig.Ask("SYST:ERR?"));
    }

    [DataRow("SYSTE:ERR?", "-113")]
    [DataRow("SYST:ERR", "-113")]
    [DataRow("SYST:ERR??", "-113")]
    [DataRow(":", "-113")]
    [DataRow("*", "-113")]
    [DataRow("*RST 1", "-108")]
    [DataRow("SET hr_low", "-109")]
    [DataRow("SET hr_low,", "-109")]
    [DataRow("SET hr_low,fast", "-104")]
    [DataRow("SET hr_low,4294967341", "-104")]
    [DataRow("SET hr_low,4.55E1", "-104")]
    [DataRow("SET hr_low,45E", "-104")]
    [DataRow("SET hr_low,0+45", "-104")]
    [DataRow("SET hr_low,45E99", "-104")]
    [DataRow("*ESE E1", "-104")]
    [DataRow("SET hr_low,4.5E2", "-222")]
    [DataRow("SET hr_low,-4.5E1", "-222")]
    [DataRow("MEAS:VOLT?", "-113")]
    [DataRow("MEAS:HR", "-113")]
    [DataRow("SYST:HR?", "-113")]
    [DataRow("SET hr_low,0", "-222")]
    [DataRow("SET hr_low,130", "-221")]
    [DataRow("SET volume,0", "-224")]
    [DataRow("SET verify,maybe", "-224")]
    [DataRow("SYST:DATE 2027,2,29", "-222")]
    [DataRow("PRES:CUFF 80,120", "-222")]
    [DataRow("*ESE #H100", "-222")]
    [DataRow("CAL abp_gain,900", "-203")]
    public void A_mistake_gets_its_standard_code_and_changes_nothing(string line, string code)
    {
        var rig = new RemoteRig();
        Assert.AreEqual(code, rig.ErrorOf(line));
        Assert.AreEqual(NoError, rig.Ask("SYST:ERR?"));
        Assert.AreEqual(0L, rig.State.Log.Count);
        Assert.IsFalse(rig.State.Vitals.CuffSystolicMmHg.IsValid);
    }

    [DataRow("SET hr_low,45")]
    [DataRow("set HR_LOW = 45")]
    [DataRow("SET hr_low 45.0")]
    [DataRow("SET hr_low,45.000000000")]
    [DataRow("SET hr_low,+4.50000000E+01")]
    [DataRow("SET hr_low,4500e-2")]
    [DataRow("SET hr_low,.045E3")]
    [DataRow("SET 'hr_low' , +45")]
    public void Parameters_are_read_as_people_write_them(string line)
    {
        var rig = new RemoteRig();
        Assert.AreEqual("0", rig.ErrorOf(line));
        Assert.AreEqual(45, rig.State.Settings.HeartRateLow.Value);
    }

    [TestMethod]
    public void Pressures_and_times_are_read_as_people_write_them_and_a_number_may_be_a_header()
    {
        var rig = new RemoteRig();
        Assert.AreEqual("120;80", rig.Ask("PRES:CUFF 120/80;:MEAS:CUFF_SYS?;cuff_dia?"));
        Assert.AreEqual("110;70", rig.Ask("PRES:CUFF 1.1E2 / 70;:measure:cuff_sys?;:MEAS? cuff_dia"));
        Assert.IsTrue(rig.Ask("SYST:DATE 2027/3/1;TIME 9:30:00;DATE?;TIME?").StartsWith("2027,03,01;09,30,0"));
        Assert.AreEqual("35.5", rig.Ask("SET temp_low,3.55E1;SET? temp_low"));
    }

    [TestMethod]
    public void Statements_share_a_line_and_a_path_and_an_error_ends_the_line()
    {
        var rig = new RemoteRig();
        Assert.AreEqual("1999.0;1;0;50", rig.Ask("SYST:VERS?;*OPC?;ECHO?;:SET? hr_low"));
        Assert.AreEqual("1", rig.Ask("*OPC?;NONSENSE;SET hr_low,45"));
        Assert.AreEqual(50, rig.State.Settings.HeartRateLow.Value);
    }

    [TestMethod]
    public void The_error_queue_keeps_the_oldest_and_ends_in_an_overflow()
    {
        var rig = new RemoteRig();
        Assert.AreEqual("-109", rig.ErrorOf("SET\nA\nA\nA\nA\nA\nA\nA\nA\nA\n*WAI"));
        Assert.AreEqual("7", rig.Ask("SYST:ERR:COUN?"));
        for (int i = 0; i < 6; i++)
        {
            Assert.AreEqual("-113,\"Undefined header\"", rig.Ask("SYST:ERR?"));
        }

        Assert.AreEqual("-350,\"Queue overflow\"", rig.Ask("SYST:ERR?"));
        Assert.AreEqual("0", rig.ErrorOf("A\n*CLS"));
    }

    [TestMethod]
    public void The_status_registers_follow_IEEE_488_2()
    {
        var rig = new RemoteRig();
        Assert.AreEqual("128;0", rig.Ask("*ESR?;*ESR?"));
        Assert.AreEqual("48;32", rig.Ask("*ESE #H30;*SRE 96;*ESE?;*SRE?"));
        rig.Ask("*OPC;NONSENSE\nSET hr_low,0");
        Assert.AreEqual("100;49;4", rig.Ask("*STB?;*ESR?;*STB?"));
    }

    [TestMethod]
    public void A_terminal_gets_echo_backspace_and_errors_at_once()
    {
        var rig = new RemoteRig();
        Assert.AreEqual("1\r\n", rig.Type("\b*OPX\u007fC?\r"));
        rig.Type("SYST:ECHO ON\r");
        Assert.AreEqual("*OPX\b \bC?\r\n1\r\n", rig.Type("*OPX\bC?\r"));
        Assert.AreEqual("hello\r\n-113,\"Undefined header\" Try HELP\r\n", rig.Type("hello\r"));
        rig.Type("*RST\r");
        Assert.AreEqual("0", rig.Ask("SYST:ECHO?"));
    }

    [TestMethod]
    public void No_part_of_a_long_or_garbled_line_is_obeyed()
    {
        var rig = new RemoteRig();
        string longest = "SET hr_low,45" + new string(' ', 107);
        Assert.AreEqual("-363", rig.ErrorOf(longest + ";SET hr_high,99"));
        Assert.AreEqual("-101", rig.ErrorOf("SET hr_low,4\u00015"));
        Assert.AreEqual("-101", rig.ErrorOf("\u00ffSET hr_low,45"));
        Assert.AreEqual(0L, rig.State.Log.Count);
        Assert.AreEqual("0", rig.ErrorOf(longest));
    }

    [TestMethod]
    public void The_end_of_a_line_that_a_flood_began_is_not_obeyed()
    {
        var rig = new RemoteRig();
        rig.Type(new string('x', 1500));
        Assert.AreEqual("-363", rig.ErrorOf("SET hr_low,45"));
        Assert.AreEqual(0L, rig.State.Log.Count);
    }

    private static string ShortFormOf(string header)
    {
        string capitals = "";
        for (int i = 0; i < header.Length; i++)
        {
            capitals += header[i] >= 'a' ? "" : header.Substring(i, 1);
        }

        return capitals;
    }
}
