using NanoMonitor.Bench.Budget.Metering;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Faults;

/// <summary>
/// One monitor that is never switched off. Its patient is well but for an arrest each hour and across each wrap of a 32-bit
/// counter. Each arrest must alarm in time, and between them every number must be right and no alarm raised.
/// </summary>
internal sealed class Soak(BoardKind board, long startMs = 0)
{
    public const long HourMs = 3_600_000;
    public const long DayMs = 24 * HourMs;

    private const int AsystoleWithinMs = 6_000;
    private const int WellWithinMs = 90_000;
    private const int LookEveryMs = 1_000;

    // An arrest starts this long before a wrap, so that its four seconds are timed across it.
    private const int BeforeWrapMs = 2_000;
    private const int EcgIntervalMs = 5;

    private readonly Rig _rig = new(1, new Random(1), board, startUs: startMs * 1000);
    private bool _hasStarted;

    /// <summary>When a signed or unsigned count of microseconds, milliseconds or ECG samples would wrap.</summary>
    public static IReadOnlyList<long> WrapsMs { get; } =
        [(1L << 31) / 1000, (1L << 32) / 1000, 1L << 31, 1L << 32, (1L << 31) * EcgIntervalMs, (1L << 32) * EcgIntervalMs];

    public long NowMs => _rig.NowMs;

    public int Arrests { get; private set; }

    public long LongestAsystoleMs { get; private set; }

    public int HeapBytes => HeapCensus.Of(_rig.Monitor.Loop, _rig.Monitor.Loop.Stages).Bytes;

    /// <summary>Runs at least until a time. Returns what went wrong, or null.</summary>
    public string? RunUntil(long endMs)
    {
        string? problem = _hasStarted ? null : AwaitWell();
        _hasStarted = true;
        while (problem is null && NowMs < endMs)
        {
            long nextHourMs = ((NowMs / HourMs) + 1) * HourMs;
            long arrestMs = WrapsMs.Select(wrapMs => wrapMs - BeforeWrapMs).Append(nextHourMs).Where(timeMs => timeMs > NowMs).Min();
            problem = StayWellUntil(Math.Min(arrestMs, endMs)) ?? (arrestMs < endMs ? Arrest() : null);
        }

        return problem is null ? null : $"At {NowMs / 1000.0:F1} s: {problem}.";
    }

    private string? StayWellUntil(long endMs)
    {
        var log = _rig.State.Log;
        for (long events = log.Count; NowMs < endMs;)
        {
            _rig.Monitor.RunUntil(Math.Min(NowMs + LookEveryMs, endMs));
            if (log.Count != events || _rig.Monitor.Restarts > 0 || !_rig.IsWell)
            {
                return $"with the patient well, {(log.Count != events ? "an event was logged; " : "")}{_rig.Describe()}";
            }
        }

        return null;
    }

    private string? Arrest()
    {
        long arrestMs = NowMs;
        _rig.Patient.Rhythm = Rhythm.Asystole;
        if (!_rig.RunUntil(() => _rig.State.Alarms.IsActive(AlarmId.Asystole), AsystoleWithinMs))
        {
            return $"an asystole was missed; {_rig.Describe()}";
        }

        Arrests++;
        LongestAsystoleMs = Math.Max(LongestAsystoleMs, NowMs - arrestMs);
        _rig.Patient.Rhythm = Rhythm.Sinus;
        return AwaitWell();
    }

    // The averages need a while to forget, and the alarm log a flash write.
    private string? AwaitWell()
    {
        _rig.Monitor.RunFor(WellWithinMs / 3);
        _rig.State.Alarms.Acknowledge();
        _rig.Monitor.RunFor(WellWithinMs * 2 / 3);
        return _rig.IsWell ? null : $"the monitor did not settle; {_rig.Describe()}";
    }
}
