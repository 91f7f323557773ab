using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;
using NanoMonitor.Virtual.Sensors;

namespace NanoMonitor.Bench.Faults;

/// <summary>A well patient on a virtual monitor, with the rhythm, noise and clock errors that a seed picks.</summary>
internal sealed class Rig : IPatient
{
    private const int StepMs = 50;

    public Rig(int seed, Random random, BoardKind kind, Parts leftOut = Parts.None, long startUs = 0)
    {
        Random = random;
        Patient = new SyntheticPatient(seed)
        {
            RateBpm = random.Next(62, 100),
            Spo2Percent = random.Next(96, 100),
            BreathsPerMinute = random.Next(14, 21),
            EcgPercent = random.Next(60, 110),
            EcgNoiseUv = random.Next(5, 30),
            MainsUv = random.Next(0, 60),
            MainsHz = random.Next(2) == 0 ? 50 : 60,
            ProbeOff = leftOut.HasFlag(Parts.Probe),
            ArterialUnplugged = leftOut.HasFlag(Parts.Arterial),
        };
        var board = new VirtualBoard(this, kind, startUs);
        board.Clock.ChargesBusTime = true;
        board.Sensors.Max30001.ClockErrorPpm = random.Next(-100, 101);
        board.Sensors.Max30003.ClockErrorPpm = random.Next(-100, 101);
        board.Sensors.Max86141.ClockErrorPpm = random.Next(-20_000, 20_001);
        board.Sensors.Max30003.Fault = leftOut.HasFlag(Parts.Lead2) ? ChipFault.Missing : ChipFault.None;
        Monitor = new VirtualMonitor(board);
        Fitted = (kind == BoardKind.Analog ? Parts.Lead1 | Parts.Probe | Parts.Cardiac : Parts.Everything) & ~leftOut;
        Gauges = [.. Gauge.Of(kind).Where(gauge => (gauge.Sources & Fitted) != 0)];
    }

    public Random Random { get; }

    public SyntheticPatient Patient { get; }

    public VirtualMonitor Monitor { get; }

    public Parts Fitted { get; }

    public Gauge[] Gauges { get; }

    /// <summary>Added to both ECG leads, in µV, as a function of the time in µs.</summary>
    public Func<long, int>? ElectrodeOffset { get; set; }

    /// <summary>Makes the next transfer or conversion that samples the patient end in an exception.</summary>
    public bool ThrowsOnNextSample { get; set; }

    /// <summary>Done after each step.</summary>
    public Action? Meddle { get; set; }

    public VirtualBoard Board => Monitor.Board;

    public SensorModels Sensors => Board.Sensors;

    public MonitorState State => Monitor.State;

    public long NowMs => Monitor.NowMs;

    /// <summary>Every number is shown and right, and there is no alarm.</summary>
    public bool IsWell => State.Alarms.ActiveMask == 0 && Board.Bedside.Lcd.IsLit && Gauges.All(gauge => gauge.IsRight(this));

    /// <summary>The alarms, and the numbers that are not right.</summary>
    public string Describe() => string.Join("; ", Gauges.Where(gauge => !gauge.IsRight(this))
        .Select(gauge => (gauge.Name, Reading: gauge.Shown(State.Vitals)))
        .Select(shown => $"{shown.Name} is {(shown.Reading.IsValid ? shown.Reading.Value : shown.Reading.Status)}")
        .Prepend(AlarmMask.Names(State.Alarms.ActiveMask)));

    private void Step()
    {
        Monitor.RunFor(StepMs);
        Meddle?.Invoke();
    }

    /// <summary>Returns false if the condition does not come true in time.</summary>
    public bool RunUntil(Func<bool> condition, long withinMs)
    {
        for (long endMs = NowMs + withinMs; !condition(); Step())
        {
            if (NowMs >= endMs)
            {
                return false;
            }
        }

        return true;
    }

    public int Sample(PatientChannel channel, long timeUs)
    {
        if (ThrowsOnNextSample)
        {
            ThrowsOnNextSample = false;
            throw new IOException("An injected fault.");
        }

        int sample = Patient.Sample(channel, timeUs);
        return ElectrodeOffset is { } offset && channel <= PatientChannel.Ecg2 && sample != Virtual.Patients.Patient.Detached
            ? sample + offset(timeUs)
            : sample;
    }

    public long PacePulseUs(long afterUs, long untilUs) => Patient.PacePulseUs(afterUs, untilUs);
}
