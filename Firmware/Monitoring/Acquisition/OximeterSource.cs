using NanoMonitor.Drivers;
using NanoMonitor.Drivers.Hal;
using NanoMonitor.Drivers.Max86141;
using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Dsp.Timing;
using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Monitoring.Acquisition;

/// <summary>
/// Red and infrared from the MAX86141. With nothing in the probe it searches with dim LEDs and the widest range. Once it
/// finds tissue, it keeps both colours near 40 % of full scale.
/// </summary>
internal sealed class OximeterSource(MonitorState state, Max86141Driver chip, IClock master, SampleLoss loss)
    : SignalSource(state.Signals.Infrared)
{
    // At 2.4 mA the widest range spans 13.5 million pA/mA, which is more than an empty probe gives.
    private const int SearchLedCode = 5;

    // In pA/mA. No finger lets more through than the first; less than the second is an unplugged probe or a dead LED.
    private const int EmptyProbeLevel = 5_000_000;
    private const int DarkLevel = 1_500;

    private const int TargetCounts = Max86141Driver.FullScale * 2 / 5;
    private const int LowCounts = Max86141Driver.FullScale / 6;
    private const int HighCounts = Max86141Driver.FullScale * 3 / 4;
    private const int SaturatedCounts = Max86141Driver.FullScale * 63 / 64;

    // A narrower range is chosen rather than an LED current above 60 mA.
    private const int ThriftyLedCode = 124;
    private const int StatusPollUs = 450_000;

    // With a batch due every 120 ms, an empty FIFO after this long means that the chip has stopped.
    private const int SilentUs = 60_000;

    private readonly ChipSupervisor _supervisor = new(chip, state.Acquisition);
    private readonly Signal _redSignal = state.Signals.Red;
    private readonly SampleClock _clock = new(state.Signals.Infrared, Max86141Driver.IntervalUs, Max86141Driver.DelayUs, state.Signals.Red);
    private readonly LightChannel _infrared = new(chip.Infrared);
    private readonly LightChannel _red = new(chip.Red);
    private int _range;
    private bool _isSearching;
    private bool _isBatchMixed;
    private long _servedUs;
    private long _statusUs;
    private int _status;

    public override void Service(long nowUs)
    {
        bool isBatchDue = nowUs - _servedUs > SilentUs;
        _servedUs = nowUs;
        if (!_supervisor.IsRunning)
        {
            ContinueStarting(nowUs);
            return;
        }

        long readUs = master.NowUs();
        int count = chip.ReadPairs();
        if (count > 0)
        {
            OnBatch(count, readUs, nowUs);
        }
        else if (chip.Problem == FifoProblem.Overflowed)
        {
            loss.OnOverflow(nowUs);
            Withhold();
        }
        else if (chip.Problem == FifoProblem.Corrupt || isBatchDue)
        {
            loss.OnBadBatch();
            _supervisor.OnBadBatch(nowUs);
            Withhold();
        }
    }

    public override void Restart() => _supervisor.Restart();

    protected override void Report(SensorState sensorState)
    {
        base.Report(sensorState);
        _redSignal.State = Signal.State;
    }

    private void ContinueStarting(long nowUs)
    {
        _supervisor.ContinueStarting(nowUs);
        if (_supervisor.IsRunning)
        {
            Search();
        }

        Withhold();
    }

    private void OnBatch(int count, long readUs, long nowUs)
    {
        int newestCounts = chip.Infrared[count - 1] ^ (chip.Red[count - 1] << 12);
        _infrared.Convert(count);
        _red.Convert(count);
        if (nowUs >= _statusUs)
        {
            _statusUs = nowUs + StatusPollUs;
            _status = chip.ReadStatus();
        }

        bool saturated = _infrared.PeakCounts > SaturatedCounts || _red.PeakCounts > SaturatedCounts;
        SensorState probe = Judge(saturated);
        if (!_supervisor.OnGoodBatch(nowUs, newestCounts, saturated || _infrared.PeakCounts == 0) || _isBatchMixed)
        {
            _isBatchMixed = false;
            Withhold();
        }
        else if (probe == SensorState.Live && !_isSearching)
        {
            Deliver(count, readUs);
        }
        else
        {
            Withhold();
            OnUnusableLight(probe);
        }
    }

    private SensorState Judge(bool saturated)
    {
        if ((_status & Max86141Driver.StatusAmbientOverflow) != 0)
        {
            return SensorState.Overloaded;
        }

        int infraredLevel = _infrared.PeakLevel;
        bool isInfraredDark = infraredLevel < DarkLevel;
        if (isInfraredDark != _red.PeakLevel < DarkLevel)
        {
            return SensorState.Faulty;
        }

        return saturated || isInfraredDark || infraredLevel > EmptyProbeLevel ? SensorState.Detached : SensorState.Live;
    }

    // Only the search's light can tell an empty probe from a finger that has merely moved.
    private void OnUnusableLight(SensorState probe)
    {
        if (!_isSearching)
        {
            Search();
        }
        else if (probe == SensorState.Live)
        {
            Adjust(false);
        }
        else
        {
            Report(probe);
        }
    }

    private void Deliver(int count, long readUs)
    {
        _clock.OnBatch(count + chip.Backlog, readUs, true);
        Signal.Append(chip.Infrared, count);
        _redSignal.Append(chip.Red, count);
        if (Signal.State != SensorState.Live)
        {
            Report(SensorState.Live);
        }

        if ((IsOffTarget(_infrared) || IsOffTarget(_red)) && _infrared.IsInDiastole && chip.Backlog == 0)
        {
            Adjust(true);
        }
    }

    private static bool IsOffTarget(LightChannel colour) => colour.PeakCounts is > HighCounts or < LowCounts;

    private void Search()
    {
        SetLight(SearchLedCode, SearchLedCode, Max86141Driver.WidestRange, false);
        _isSearching = true;
    }

    private void Adjust(bool join)
    {
        int range = Max86141Driver.WidestRange;
        while (range > 0 && IntMath.Max(CodeFor(_infrared, range), CodeFor(_red, range)) > ThriftyLedCode)
        {
            range--;
        }

        int infraredCode = CodeFor(_infrared, range);
        int redCode = CodeFor(_red, range);

        // A colour whose LED is at its limit stays off target, and is no reason to disturb the other.
        if (!join || range != _range || (IsOffTarget(_infrared) && infraredCode != _infrared.LedCode) || (IsOffTarget(_red) && redCode != _red.LedCode))
        {
            SetLight(infraredCode, redCode, range, join);
        }

        _isSearching = false;
    }

    private int CodeFor(LightChannel colour, int range)
    {
        long code = (((long)colour.LedCode * TargetCounts) << range) / ((long)IntMath.Max(colour.PeakCounts, 1) << _range);
        return code > Max86141Driver.MaxLedCode ? Max86141Driver.MaxLedCode : IntMath.Max((int)code, SearchLedCode);
    }

    private void SetLight(int infraredCode, int redCode, int range, bool join)
    {
        chip.SetLight(infraredCode, redCode, range);
        _infrared.Set(infraredCode, range, join);
        _red.Set(redCode, range, join);
        _range = range;
        _isBatchMixed = !join;
        if (!join)
        {
            chip.Flush();
        }
    }

    private void Withhold()
    {
        _clock.Break();
        if (_supervisor.IsFaulty)
        {
            Report(SensorState.Faulty);
        }
    }
}
