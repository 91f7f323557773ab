using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Bedside.Fonts;

namespace NanoMonitor.Firmware.Bedside.Waves;

/// <summary>The infrared light, upside down as is the custom: more blood is higher.</summary>
internal sealed class PlethTrace : SlowTrace
{
    private const int ReviewSteps = 16;

    // The lane spans at least 0.4 % of the light, so a pulseless finger draws a flat line.
    private const int LeastSpanShift = 8;

    public PlethTrace(Signal infrared, Ink ink)
        : base(infrared, ink, ReviewSteps)
    {
        IsInverted = true;
    }

    protected override void Fit(int least, int most) => FitAround(least, most, most >> LeastSpanShift);
}
