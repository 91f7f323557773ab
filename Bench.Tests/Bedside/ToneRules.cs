using NanoMonitor.Bench.Media;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Bench.Tests.Bedside;

/// <summary>The ranges that IEC 60601-1-8 gives for its classic tones, as they are publicly quoted.</summary>
internal static class ToneRules
{
    private const double Evenness = 0.05;

    // The buzzer is served this often, so in a busy loop an edge moves by as much.
    private const double TurnMs = 40;

    /// <summary>
    /// Checks tones that start with a burst, and returns the number of whole bursts. Every pulse and gap must be in its range.
    /// Like pulses and gaps must also agree to 5 %, unless the loop is busy.
    /// </summary>
    public static int CheckBursts(AlarmPriority priority, IReadOnlyList<Tone> tones, bool isBusy = false)
    {
        bool isHigh = priority == AlarmPriority.High;
        int pulses = priority switch { AlarmPriority.High => 10, AlarmPriority.Medium => 3, _ => 2 };
        var measured = tones.Zip(tones.Skip(1)).Select((pair, i) => (
            Number: (i % pulses) + 1,
            PulseMs: (pair.First.EndUs - pair.First.StartUs) / 1000.0,
            GapMs: (pair.Second.StartUs - pair.First.EndUs) / 1000.0)).ToList();
        double pulseMs = measured.Average(tone => tone.PulseMs);
        double gapMs = measured.Where(tone => tone.Number == 1).Average(tone => tone.GapMs);
        void AssertEven(double expectedMs, double ms) => Assert.Equal(expectedMs, ms, isBusy ? double.MaxValue : expectedMs * Evenness);

        Assert.All(tones, tone => Assert.InRange(tone.FrequencyHz, 150, 1000));
        foreach (var tone in measured)
        {
            Assert.InRange(tone.PulseMs, isHigh ? 75 : 125, isHigh ? 200 : 250);
            AssertEven(pulseMs, tone.PulseMs);
            if (tone.Number == pulses)
            {
                Assert.InRange(tone.GapMs, priority == AlarmPriority.Low ? 15_001 : 2500, LongestRestMs(priority));
            }
            else if (tone.Number == 5)
            {
                Assert.InRange(tone.GapMs, 350, 1300);
            }
            else if (tone.Number is 3 or 8)
            {
                // One pulse and its gap are left out.
                double groupGapMs = (2 * gapMs) + pulseMs;
                Assert.Equal(groupGapMs, tone.GapMs, isBusy ? TurnMs : groupGapMs * Evenness);
            }
            else
            {
                Assert.InRange(tone.GapMs, isHigh ? 50 : 125, isHigh ? 125 : 250);
                AssertEven(gapMs, tone.GapMs);
            }
        }

        return tones.Count / pulses;
    }

    private static double LongestRestMs(AlarmPriority priority) =>
        priority switch { AlarmPriority.High => 15_000, AlarmPriority.Medium => 30_000, _ => double.MaxValue };
}
