using NanoMonitor.Bench.Cli;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Panel;

/// <summary>A story told by a few controls. The patient's other controls go back to normal.</summary>
internal sealed record Scene(string Title, string Expectation, params string[] Assignments);

/// <summary>Everything that the front panel and <c>run --control</c> can change. The page builds itself from these tables.</summary>
internal static class Controls
{
    /// <summary>The scenes are offered from this time on. Until then the monitor has too few pulses to weigh a flat ECG against.</summary>
    public const int LearningMs = 10_000;

    // Each in the order of its enum.
    private static readonly string[] Rhythms =
        ["Sinus", "Atrial fibrillation", "Bigeminy", "Ventricular tachycardia", "Ventricular fibrillation", "Asystole"];
    private static readonly string[] ChipFaults = ["Working", "Missing", "MISO stuck low", "MISO stuck high", "Frozen", "No clock"];

    public static readonly Control[] All =
    [
        .. Group("Patient", needsSyntheticPatient: true,
            Choice("rhythm", "Rhythm", Rhythms, s => ref s.Patient.Rhythm),
            Number("rate", "Heart rate", 20, 300, "bpm", s => ref s.Patient.RateBpm),
            Number("pulse", "Pulse strength", 0, 100, "%", s => ref s.Patient.PulsePercent),
            Number("spo2", "SpO2", 60, 100, "%", s => ref s.Patient.Spo2Percent),
            Number("breathing", "Breathing", 0, 60, "/min", s => ref s.Patient.BreathsPerMinute),
            new("systolic", "Systolic pressure", 40, 240, new(s => s.Patient.SystolicMmHg, SetPressure)) { Unit = "mmHg" },
            new("temperature", "Temperature", 30, 42,
                new(s => s.Patient.TemperatureCentiC / 100, (s, value) => s.Patient.TemperatureCentiC = value * 100))
            {
                Unit = "°C",
            },
            Switch("pacemaker", "Pacemaker", s => ref s.Patient.Paced),
            Switch("compressions", "Chest compressions", s => ref s.Patient.Compressions)),
        .. Group("Sensors", needsSyntheticPatient: true,
            Number("ecg_size", "ECG size", 0, 200, "%", s => ref s.Patient.EcgPercent),
            Number("ecg_movement", "Leads moving", 0, 200, "%", s => ref s.Patient.EcgMovementPercent),
            Number("probe_movement", "Probe moving", 0, 200, "%", s => ref s.Patient.ProbeMovementPercent),
            Number("mains", "Mains hum", 0, 1000, "µV", s => ref s.Patient.MainsUv),
            Choice("line", "Arterial line", ["Connected", "Flushing", "Blood draw", "Open to air", "Damped"], s => ref s.Patient.Line),
            Switch("lead1_off", "Lead II off", s => ref s.Patient.Lead1Off),
            Switch("lead2_off", "Second lead off", s => ref s.Patient.Lead2Off),
            Switch("probe_off", "SpO2 probe off", s => ref s.Patient.ProbeOff),
            Switch("temp_off", "Temp probe off", s => ref s.Patient.ThermistorUnplugged),
            Switch("abp_off", "Transducer unplugged", s => ref s.Patient.ArterialUnplugged)),
        .. Group("Board", needsSyntheticPatient: false,
            Choice("ecg_chip", "ECG chip", ChipFaults, s => ref s.Board.Sensors.Max30001.Fault),
            Choice("spo2_chip", "SpO2 chip", ChipFaults, s => ref s.Board.Sensors.Max86141.Fault),
            Number("battery", "Battery", 3000, 4200, "mV", s => ref s.Board.Sensors.Battery.Millivolts),
            new("lcd_dead", "Display dead", 0, 1,
                new(s => s.Board.Bedside.Lcd.Dead ? 1 : 0, (s, value) => s.Board.Bedside.Lcd.Dead = value != 0))
            {
                IsSwitch = true,
            },
            Switch("button_stuck", "Button stuck", s => ref s.Board.Bedside.SelectButton.Stuck)),
    ];

    public static readonly Scene[] Scenes =
    [
        new("Shrink the ECG", "The trace goes flat but the pulse goes on. It should ask for the leads to be checked, not call an arrest.",
            "ecg_size=0"),
        new("Stop the heart", "The same flat trace, and this time the pulse stops too. It should sound asystole within 5 s.",
            "rhythm=asystole"),
        new("Fibrillate", "No beats and no pulse, only waves. It should sound ventricular fibrillation.",
            "rhythm=ventricular-fibrillation"),
        new("Shake the leads", "Movement swamps the ECG. It should keep the true rate and sound no lethal alarm.", "ecg_movement=200"),
        new("Shake the probe", "Movement swamps the pleth. It should show dashes rather than a wrong SpO2.", "probe_movement=200"),
        new("All well", "A steady patient at 80 bpm. A critical alarm stays latched until you press Alarm."),
    ];

    private delegate ref T FieldOf<T>(Session session);

    /// <summary>Reads <c>name=value</c>.</summary>
    public static (Control Control, int Value) Parse(string assignment)
    {
        string[] parts = assignment.Split('=', 2, StringSplitOptions.TrimEntries);
        var control = Find(parts[0]) ?? throw new BenchException(
            $"--control {assignment}: no such control. The controls are {string.Join(", ", All.Select(c => c.Name))}.");
        return (control, control.Parse(parts.ElementAtOrDefault(1) ?? ""));
    }

    public static Control? Find(string name) =>
        All.FirstOrDefault(control => control.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    // The diastolic keeps its proportion in 120/75, so that the two cannot cross.
    private static void SetPressure(Session session, int systolicMmHg) =>
        (session.Patient.SystolicMmHg, session.Patient.DiastolicMmHg) = (systolicMmHg, systolicMmHg * 75 / 120);

    private static IEnumerable<Control> Group(string title, bool needsSyntheticPatient, params Control[] controls) =>
        controls.Select(control => control with { Group = title, NeedsSyntheticPatient = needsSyntheticPatient });

    private static Control Number(string name, string label, int min, int max, string unit, FieldOf<int> field) =>
        new(name, label, min, max, new(s => field(s), (s, value) => field(s) = value)) { Unit = unit };

    private static Control Choice<T>(string name, string label, string[] choices, FieldOf<T> field)
        where T : struct, Enum =>
        new(name, label, 0, choices.Length - 1, new(s => (int)(object)field(s), (s, value) => field(s) = (T)(object)value))
        {
            Choices = choices,
        };

    private static Control Switch(string name, string label, FieldOf<bool> field) =>
        new(name, label, 0, 1, new(s => field(s) ? 1 : 0, (s, value) => field(s) = value != 0)) { IsSwitch = true };
}
