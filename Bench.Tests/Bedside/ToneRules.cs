using NanoMonitor.Bench.Media;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Bench.Tests.Bedside;

/// <summary>The ranges that IEC 60601-1-8 gives for its classic tones, as they are publicly quoted.</summary>
internal static class ToneRules
{
    /// <summary>Checks tones that start with a burst, and returns the number of whole bursts.</summary>
    public static int CheckBursts(AlarmPriority priority, IReadOnlyList<Tone> tones)
    {
        int pulses = priority switch { AlarmPriority.High => 10, AlarmPriority.Medium => 3, _ => 2 };
        for (int i = 0; i + 1 < tones.Count; i++)
        {
            var (shortestMs, longestMs) = priority == AlarmPriority.High ? (75, 200) : (125, 250);
            Assert.InRange((tones[i].EndUs - tones[i].StartUs) / 1000, shortestMs, longestMs);
            Assert.InRange(tones[i].FrequencyHz, 150, 1000);
            (shortestMs, longestMs) = (priority, (i % pulses) + 1) switch
            {
                (AlarmPriority.High, 10) => (2500, 15_000),
                (AlarmPriority.High, 5) => (350, 1300),
                (AlarmPriority.High, 3 or 8) => ((2 * 50) + 75, (2 * 125) + 200),
                (AlarmPriority.High, _) => (50, 125),
                (AlarmPriority.Medium, 3) => (2500, 30_000),
                (AlarmPriority.Low, 2) => (15_000, int.MaxValue),
                _ => (125, 250),
            };
            Assert.InRange((tones[i + 1].StartUs - tones[i].EndUs) / 1000, shortestMs, longestMs);
        }

        return tones.Count / pulses;
    }
}
