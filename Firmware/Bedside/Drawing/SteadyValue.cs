using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Bedside.Drawing;

/// <summary>Keeps a last digit from flickering: a change of one is passed on only if it is still there at the next look.</summary>
internal sealed class SteadyValue
{
    private int _steady = Numbers.Dashes;
    private int _last;

    /// <summary>The value to show, or <see cref="Numbers.Dashes"/>.</summary>
    public int Of(Reading reading)
    {
        int value = Numbers.Of(reading);
        if (value == _last || value <= 0 || value > _steady + 1 || value < _steady - 1)
        {
            _steady = value;
        }

        _last = value;
        return _steady;
    }
}
