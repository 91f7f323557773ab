using NanoMonitor.Drivers;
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
internal sealed class OximeterSource(MonitorState state, Max86141Driver chip, SampleLoss loss)
    : SignalSource(state.Signals.Infrared)
{
    // At 2.4 mA the widest range spans 13.5 million pA/mA, which is more than an empty probe gives.
    private const int SearchLedCode = 5;

    // In pA/mA. No finger lets more through than the first; less than the second is an unplugged probe or a dead LED.
    private const int EmptyProbeLevel = 5_000_000;
    private const int DarkLevel = 1_500;

    // A search asks for more than that, or light at the edge of the dark would be found and lost for ever.
    private const int LeastTissueLevel = 2 * DarkLevel;

    private const int TargetCounts = Max86141Driver.FullScale * 2 / 5;
    private const int LowCounts = Max86141Driver.FullScale / 6;
    private const int HighCounts = Max86141Driver.FullScale * 3 / 4;
    private const int SaturatedCounts = Max86141Driver.FullScale * 63 / 64;

    // A narrower range is chosen rather than an LED current above 60 mA.
    private const int ThriftyLedCode = 124;
    private const int ReviewEveryUs = 1_100_000;

    private readonly ChipSupervisor _supervisor = new(chip, state.Acquisition);
    private readonly Signal _redSignal = state.Signals.Red;
    private readonly SampleClock _clock = new(state.Signals.Infrared, Max86141Driver.IntervalUs, Max86141Driver.DelayUs, state.Signals.Red);
    private readonly LightChannel _infrared = new(chip.Infrared);
    private readonly LightChannel _red = new(chip.Red);
    private int _range;
    private bool _isSearching;
    private bool _isBatchMixed;
    private long _reviewUs;

    /// <summary>The next call will pass nothing on, so it need not wait for a full batch.</summary>
    public bool IsSettling => _isBatchMixed || !_supervisor.IsRunning;

    public override void Service(long nowUs)
    {
        if (!_supervisor.IsRunning)
        {
            ContinueStarting(nowUs);
            return;
        }

        int count = chip.ReadPairs(_infrared.ScaleQ16, _red.ScaleQ16);
        if (count == 0)
        {
            OnNoBatch(nowUs);
            return;
        }

        // Most batches need no more than the driver's checks, and a glance at the light.
        bool isSteady = nowUs < _reviewUs && !IsOffTarget(chip.NewestInfraredCounts) && !IsOffTarget(chip.NewestRedCounts);
        if ((isSteady || Review(count, nowUs)) && _clock.OnBatch(count + chip.Backlog, chip.CountedUs))
        {
            Signal.Append(chip.Infrared, count);
            _redSignal.Append(chip.Red, count);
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

    private void OnNoBatch(long nowUs)
    {
        if (chip.Problem == FifoProblem.Overflowed)
        {
            loss.OnOverflow(nowUs);
        }
        else
        {
            loss.OnBadBatch();
            _supervisor.OnBadBatch(nowUs);
        }

        Withhold();
    }

    // Returns whether the batch is to be passed on.
    private bool Review(int count, long nowUs)
    {
        bool saturated = chip.NewestInfraredCounts > SaturatedCounts || chip.NewestRedCounts > SaturatedCounts;
        bool isFlat = chip.IsFlat(count) && !saturated && chip.NewestInfraredCounts != 0;
        _infrared.OnBatch(count, chip.NewestInfraredCounts);
        _red.OnBatch(count, chip.NewestRedCounts);
        if (!_supervisor.OnGoodBatch(nowUs, isFlat) || _isBatchMixed)
        {
            _isBatchMixed = false;
            Withhold();
            return false;
        }

        SensorState probe = Judge(saturated);
        if (probe != SensorState.Live || _isSearching)
        {
            Withhold();
            OnUnusableLight(probe);
            return false;
        }

        _reviewUs = isFlat || _infrared.IsJoining ? 0 : nowUs + ReviewEveryUs;
        Report(SensorState.Live);
        if ((IsOffTarget(_infrared.Counts) || IsOffTarget(_red.Counts)) && _infrared.IsInDiastole && chip.Backlog == 0)
        {
            Adjust(true);
        }

        return true;
    }

    private SensorState Judge(bool saturated)
    {
        if ((chip.ReadStatus() & Max86141Driver.StatusAmbientOverflow) != 0)
        {
            return SensorState.Overloaded;
        }

        int infraredLevel = _infrared.Level;
        int redLevel = _red.Level;
        if (infraredLevel < DarkLevel || redLevel < DarkLevel)
        {
            // One colour alone is a dead LED. Both may merely hover about the dark.
            return infraredLevel > LeastTissueLevel || redLevel > LeastTissueLevel ? SensorState.Faulty : SensorState.Detached;
        }

        bool isEmpty = saturated || infraredLevel > EmptyProbeLevel || (_isSearching && infraredLevel < LeastTissueLevel);
        return isEmpty ? SensorState.Detached : SensorState.Live;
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

    private static bool IsOffTarget(int counts) => counts is > HighCounts or < LowCounts;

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
        bool movesInfrared = IsOffTarget(_infrared.Counts) && infraredCode != _infrared.LedCode;
        bool movesRed = IsOffTarget(_red.Counts) && redCode != _red.LedCode;
        if (!join || range != _range || movesInfrared || movesRed)
        {
            SetLight(infraredCode, redCode, range, join);
        }

        _isSearching = false;
    }

    private int CodeFor(LightChannel colour, int range)
    {
        long code = (((long)colour.LedCode * TargetCounts) << range) / ((long)IntMath.Max(colour.Counts, 1) << _range);
        return code > Max86141Driver.MaxLedCode ? Max86141Driver.MaxLedCode : IntMath.Max((int)code, SearchLedCode);
    }

    private void SetLight(int infraredCode, int redCode, int range, bool join)
    {
        chip.SetLight(infraredCode, redCode, range);
        _infrared.Set(infraredCode, range, join);
        _red.Set(redCode, range, join);
        _range = range;
        _reviewUs = 0;
        _isBatchMixed = !join;
        if (!join)
        {
            chip.Flush();
        }
    }

    private void Withhold()
    {
        _clock.IsBroken = true;
        _reviewUs = 0;
        if (_supervisor.IsFaulty)
        {
            Report(SensorState.Faulty);
        }
    }
}
