using NanoMonitor.Bench.Media;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Bedside.Pages;
using NanoMonitor.Firmware.Bedside.Screen;
using NanoMonitor.Firmware.Bedside.Sound;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Bedside;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Bedside;

/// <summary>
/// The screen and sound stages alone on a virtual board. The test supplies the waves, numbers and alarms,
/// so a snapshot changes only when the drawing does. The waves are straight lines, which every platform rounds alike.
/// </summary>
internal sealed class Stand
{
    private const int CallUs = 40_000;

    private readonly SoundStage _sound;
    private readonly BuzzerRecording _buzzer;

    public Stand()
    {
        Lcd.KeepPicture();
        Devices = new BedsideDevices(Board.Hardware);
        Stage = new ScreenStage(State, Devices);
        _sound = new SoundStage(State, Devices);
        _buzzer = new BuzzerRecording(Board.Bedside.Buzzer);
        var signals = State.Signals;
        Waves = new()
        {
            [signals.Ecg1] = Repeating(
                750, (80, 0), (120, 120), (160, 0), (220, 0), (250, 1100), (280, -250), (300, 0), (400, 30), (480, 280), (560, 0)),
            [signals.Ecg2] = Repeating(750, (220, 0), (240, 300), (270, -600), (300, 0), (400, 0), (480, 180), (560, 0)),
            [signals.Infrared] = Repeating(750, (0, 98_800), (100, 99_200), (160, 99_150), (450, 100_000), (600, 98_000), (650, 98_100)),
            [signals.Arterial] = Repeating(750, (0, 900), (350, 750), (450, 1190), (520, 1120), (620, 930), (680, 960)),
            [signals.Impedance] = Repeating(
                4000, (0, 500_000), (300, 500_080), (1300, 500_920), (1600, 501_000), (2000, 500_880), (3300, 500_060)),
        };
        signals.BatteryMv = 3900;
        Show(Vitals.HeartRate, 80).Show(Vitals.EcgRate, 80).Show(Vitals.PlethRate, 79).Show(Vitals.ArterialRate, 80);
        Show(Vitals.Spo2Percent, 97).Show(Vitals.Spo2Quality, 85).Show(Vitals.RespirationDeciRate, 150).Show(Vitals.TemperatureDeciC, 370);
        Show(Vitals.SystolicMmHg, 119).Show(Vitals.DiastolicMmHg, 75).Show(Vitals.MeanMmHg, 92);
    }

    public VirtualBoard Board { get; } = new(new SyntheticPatient());

    public MonitorState State { get; } = new();

    public BedsideDevices Devices { get; }

    public ScreenStage Stage { get; }

    /// <summary>Each signal's value by the time in ms. One that is removed has a gap.</summary>
    public Dictionary<Signal, Func<long, int>> Waves { get; }

    /// <summary>What the rest of the loop is taken to use.</summary>
    public int LoadPercent { get; set; }

    public Vitals Vitals => State.Vitals;

    public Ili9341Model Lcd => Board.Bedside.Lcd;

    public ScreenId Screen => Stage.Screen;

    public long NowUs => Board.Clock.TimeUs;

    /// <summary>Straight lines through some points, over and over.</summary>
    public static Func<long, int> Repeating(int periodMs, params (int Ms, int Value)[] points)
    {
        (int Ms, int Value)[] around =
            [(points[^1].Ms - periodMs, points[^1].Value), .. points, (points[0].Ms + periodMs, points[0].Value)];
        int[] period = [.. Enumerable.Range(0, periodMs).Select(ms =>
        {
            int next = Array.FindIndex(around, point => point.Ms > ms);
            var (from, to) = (around[next - 1], around[next]);
            return from.Value + ((to.Value - from.Value) * (ms - from.Ms) / (to.Ms - from.Ms));
        })];
        return ms => period[ms % periodMs];
    }

    public Stand Show(Reading reading, int value)
    {
        reading.Set(value, State.Log.NowMs);
        return this;
    }

    public Stand Raise(AlarmId alarm, Reason reason = Reason.None, int value = 0)
    {
        State.Alarms.Set(alarm, true, reason, value);
        return this;
    }

    public Stand End(AlarmId alarm)
    {
        State.Alarms.Set(alarm, false);
        return this;
    }

    /// <summary>Presses buttons in turn: A for Alarm, N for Next and S for Select. Spaces are for the reader.</summary>
    public Stand Press(string keys)
    {
        foreach (char key in keys.Replace(" ", ""))
        {
            Board.Bedside.Button(key).Press();
            Run(Nurse.PressSeconds);
        }

        return this;
    }

    public Stand Run(double seconds)
    {
        for (long endUs = NowUs + (long)(seconds * 1e6); NowUs < endUs;)
        {
            Board.Clock.TimeUs += CallUs;
            State.Loop.WorkedUs += CallUs * LoadPercent / 100;
            State.Log.NowMs = NowUs / 1000;
            foreach (var (signal, wave) in Waves)
            {
                Feed(signal, wave);
            }

            _sound.Service(NowUs);
            Stage.Service(NowUs);
        }

        Assert.Equal("", Lcd.FirstViolation);
        return this;
    }

    /// <summary>The tones that begin in the next seconds.</summary>
    public List<Tone> Listen(double seconds)
    {
        int heard = _buzzer.Tones.Count;
        Run(seconds);
        return [.. _buzzer.Tones.Skip(heard)];
    }

    private void Feed(Signal signal, Func<long, int> wave)
    {
        signal.State = SensorState.Live;
        long due = signal.IndexAt(NowUs);
        if (due - signal.Count > CallUs / signal.NominalIntervalUs)
        {
            signal.Skip(due - signal.Count);
        }

        while (signal.Count < due)
        {
            signal.Append(wave(signal.TimeUsAt(signal.Count) / 1000));
        }
    }
}
