using System.Diagnostics;

namespace NanoMonitor.Bench.Panel;

/// <summary>Keeps a <see cref="Session"/> in step with the wall clock, and lets pages and sockets at it between steps.</summary>
internal sealed class LiveMonitor(IReadOnlyList<Source> sources, Func<Source, Session> powerOn) : IDisposable
{
    public const int MaxSpeed = 1000;

    // The serial model's host buffer holds about 350 ms.
    private const int MaxStepMs = 200;

    // After the computer has slept or fallen behind, the monitor carries on from where it was.
    private static readonly TimeSpan MaxBacklog = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(10);

    private readonly Lock _lock = new();
    private Session _session = powerOn(sources[0]);

    /// <summary>All that a page may attach the monitor to. It starts on the first.</summary>
    public IReadOnlyList<Source> Sources => sources;

    public ConsoleCable Cable { get; } = new();

    /// <summary>Seconds on the board for each real one.</summary>
    public int Speed { get; set; } = 1;

    public T Use<T>(Func<Session, T> work)
    {
        lock (_lock)
        {
            return work(_session);
        }
    }

    public void Use(Action<Session> work)
    {
        lock (_lock)
        {
            work(_session);
        }
    }

    /// <summary>Starts a new monitor. If the source cannot be opened, the old one carries on.</summary>
    public void Attach(Source source)
    {
        var next = powerOn(source);
        Use(old =>
        {
            _session = next;
            old.Dispose();
        });
    }

    /// <summary>Runs until cancelled or, with <paramref name="endMs"/>, until that time on the board or the end of a recording.</summary>
    public async Task RunAsync(long? endMs, Action<LoggedEvent> onEvent, CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(Period);
        long previous = Stopwatch.GetTimestamp();
        double owedMs = 0;
        bool IsOver(Session current) => endMs is not null && (current.Monitor.NowMs >= endMs || current.HasEnded);
        while (!cancellation.IsCancellationRequested && !Use(IsOver))
        {
            await timer.WaitForNextTickAsync(CancellationToken.None);
            long now = Stopwatch.GetTimestamp();
            owedMs += Math.Min(Stopwatch.GetElapsedTime(previous, now).TotalMilliseconds, MaxBacklog.TotalMilliseconds) * Speed;
            previous = now;
            while (owedMs >= 1 && !cancellation.IsCancellationRequested)
            {
                var (ranMs, events) = Use(current => Step(current, (long)Math.Min(owedMs, MaxStepMs), endMs));
                owedMs = ranMs == 0 ? 0 : owedMs - ranMs;
                events.ForEach(onEvent);
            }
        }
    }

    public void Dispose() => Use(current => current.Dispose());

    private (long RanMs, List<LoggedEvent> Events) Step(Session current, long stepMs, long? endMs)
    {
        long startMs = current.Monitor.NowMs;
        var events = current.RunUntil(Math.Min(startMs + stepMs, endMs ?? long.MaxValue));
        Cable.Carry(current.Board.Remote.Serial);
        return (current.Monitor.NowMs - startMs, events);
    }
}
