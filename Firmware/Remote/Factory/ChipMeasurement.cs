using NanoMonitor.Drivers;
using NanoMonitor.Firmware.Remote.Scpi;

namespace NanoMonitor.Firmware.Remote.Factory;

/// <summary>
/// A measurement on a sensor chip. It starts the chip afresh, so that nothing done before can affect it, and then drains it
/// every 40 ms. It always ends: with a reply, with "missing" if the chip does not identify itself, or with a hardware error.
/// </summary>
internal abstract class ChipMeasurement(ISensorChip chip, int settleMs) : IOperation
{
    private const int DrainIntervalUs = 40_000;
    private const int StartLimitUs = 500_000;
    private const int LimitUs = 3_000_000;

    private enum Phase
    {
        Reset,
        Configure,
        Start,
        Measure,
    }

    private Phase _phase;
    private long _phaseStartUs;
    private long _dueUs;

    /// <summary>Set once the result is known.</summary>
    protected string? Result;

    public bool Continue(Request request, long nowUs)
    {
        if (nowUs < _dueUs)
        {
            return false;
        }

        _dueUs = nowUs + DrainIntervalUs;
        long elapsedUs = nowUs - _phaseStartUs;
        switch (_phase)
        {
            case Phase.Reset:
                chip.Reset();
                Advance(nowUs);
                break;
            case Phase.Configure:
                request.Fail(chip.Configure() ? ScpiError.None : ScpiError.HardwareMissing);
                Advance(nowUs);
                break;
            case Phase.Start when chip.Start():
                Prepare();
                Advance(nowUs);
                break;
            case Phase.Start:
                request.Fail(elapsedUs > StartLimitUs ? ScpiError.HardwareError : ScpiError.None);
                break;
            default:
                bool sound = Drain(nowUs, isSettled: elapsedUs >= settleMs * 1000) <= FifoProblem.OutOfRange;
                request.Fail(sound && elapsedUs <= LimitUs ? ScpiError.None : ScpiError.HardwareError);
                request.Reply = request.Error == ScpiError.None ? Result : null;
                break;
        }

        return request.Reply != null;
    }

    /// <summary>Changes the running chip's monitoring set-up to the one that is measured.</summary>
    protected abstract void Prepare();

    /// <summary>Reads a batch, which counts only once the filters have settled.</summary>
    protected abstract FifoProblem Drain(long nowUs, bool isSettled);

    private void Advance(long nowUs)
    {
        _phase++;
        _phaseStartUs = nowUs;
    }
}
