using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Firmware.Loop;
using NanoMonitor.Firmware.Monitoring.Acquisition;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Acquisition;

/// <summary>The acquisition stage alone on a virtual board, with the bus taking its time.</summary>
internal sealed class AcquisitionRig
{
    private readonly AcquisitionStage _stage;
    private readonly int _tickUs;

    public AcquisitionRig(IPatient patient, BoardKind kind = BoardKind.Reference)
    {
        Board = new VirtualBoard(patient, kind);
        _tickUs = kind == BoardKind.Analog ? MonitorLoop.TickUs / 2 : MonitorLoop.TickUs;
        Board.Clock.ChargesBusTime = true;
        FrontEnds = new FrontEnds(Board.Hardware);
        _stage = new AcquisitionStage(State, FrontEnds);
    }

    public VirtualBoard Board { get; }

    public FrontEnds FrontEnds { get; }

    public MonitorState State { get; } = new();

    public PatientSignals Signals => State.Signals;

    public static int At(Signal signal, long index) => signal.Samples[(int)index & signal.Mask];

    /// <param name="seconds">How long.</param>
    /// <param name="afterTick">Stands for the rest of the loop, and may put time on the clock.</param>
    public AcquisitionRig Run(double seconds, Action afterTick = null)
    {
        var clock = Board.Clock;
        for (long endUs = clock.TimeUs + (long)(seconds * 1e6); clock.TimeUs < endUs;)
        {
            long dueUs = ((clock.TimeUs / _tickUs) + 1) * _tickUs;
            _stage.Service(clock.TimeUs);
            afterTick?.Invoke();
            clock.TimeUs = Math.Max(clock.TimeUs, dueUs);
        }

        return this;
    }

    /// <summary>Runs on, and returns the samples that a signal gains. Fails if there is a gap among them.</summary>
    public List<int> Collect(Signal signal, double seconds, Action afterTick = null)
    {
        var samples = new List<int>();
        long first = signal.Count;
        Run(seconds, () =>
        {
            while (first + samples.Count < signal.Count)
            {
                samples.Add(At(signal, first + samples.Count));
            }

            afterTick?.Invoke();
        });
        Assert.True(signal.RunStart <= first, "The signal has a gap.");
        return samples;
    }
}
