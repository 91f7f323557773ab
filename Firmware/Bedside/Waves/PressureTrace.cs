using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Bedside.Fonts;

namespace NanoMonitor.Firmware.Bedside.Waves;

/// <summary>The arterial pressure, on a scale of at least 60 mmHg whose ends are multiples of 20. It is slow to narrow.</summary>
internal sealed class PressureTrace(Signal arterial, Ink ink) : SlowTrace(arterial, ink, ReviewSteps)
{
    private const int ReviewSteps = 60;
    private const int NotchDeciMmHg = 200;
    private const int LeastSpanDeciMmHg = 3 * NotchDeciMmHg;
    private const int FloorDeciMmHg = 2 * NotchDeciMmHg;

    // Lifts any pressure above zero, so that division rounds down.
    private const int Lift = 100 * NotchDeciMmHg;

    protected override bool HasNotches => true;

    protected override void Fit(int least, int most)
    {
        Low = ((least + Lift) / NotchDeciMmHg * NotchDeciMmHg) - Lift;
        High = ((most + Lift) / NotchDeciMmHg * NotchDeciMmHg) - Lift + NotchDeciMmHg;
        if (High - Low < LeastSpanDeciMmHg)
        {
            Low -= NotchDeciMmHg;
            High = Low + LeastSpanDeciMmHg;
        }

        // Each change of scale lifts a falling trace. One after another, in an arrest, they would look like pulses.
        if (Low > 0 && Low < FloorDeciMmHg)
        {
            Low = 0;
        }
    }
}
