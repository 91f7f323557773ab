using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Bedside.Fonts;

namespace NanoMonitor.Firmware.Bedside.Waves;

/// <summary>The chest's impedance. The least span keeps the heart's ripple in an apnoea from looking like breaths.</summary>
internal sealed class BreathTrace(Signal impedance, Ink ink) : SlowTrace(impedance, ink, ReviewSteps)
{
    private const int ReviewSteps = 60;
    private const int LeastSpanMilliohms = 600;

    protected override void Fit(int least, int most) => FitAround(least, most, LeastSpanMilliohms);
}
