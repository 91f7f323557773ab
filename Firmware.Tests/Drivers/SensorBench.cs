using nanoFramework.TestFramework;
using NanoMonitor.Drivers;
using NanoMonitor.Dsp;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;
using NanoMonitor.Virtual.Sensors;

namespace NanoMonitor.Firmware.Tests.Drivers;

/// <summary>The sensors' drivers wired to their chip models, with a steady level on each input in place of a patient.</summary>
internal sealed class SensorBench : IPatient
{
    public readonly VirtualClock Clock = new() { ChargesBusTime = true };
    public readonly SensorModels Models;
    public readonly BoardHardware Hardware;
    public readonly FrontEnds Drivers;

    /// <summary>The time of the one pacemaker pulse, or -1.</summary>
    public long PaceUs = -1;

    private readonly int[] _levels = new int[(int)PatientChannel.Temperature + 1];

    public SensorBench(BoardKind kind = BoardKind.Reference)
    {
        Models = new SensorModels(Clock, this);
        Hardware = new BoardHardware(kind, Clock, null!);
        Models.Connect(Hardware);
        Drivers = new FrontEnds(Hardware);
    }

    public static void AssertNear(int expected, int actual, int tolerance) =>
        Assert.IsTrue(IntMath.Abs(actual - expected) <= tolerance, actual.ToString() + " is not near " + expected.ToString());

    public void Set(PatientChannel channel, int level) => _levels[(int)channel] = level;

    public void Wait(int durationMs) => Clock.TimeUs += durationMs * 1000L;

    public bool TryStart(ISensorChip chip)
    {
        chip.Reset();
        Wait(10);
        bool isPresent = chip.Configure();
        Wait(10);
        return isPresent && chip.Start();
    }

    public int Sample(PatientChannel channel, long timeUs) => _levels[(int)channel];

    public long PacePulseUs(long afterUs, long untilUs) => PaceUs > afterUs && PaceUs <= untilUs ? PaceUs : -1;
}
