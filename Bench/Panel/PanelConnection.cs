using System.Net.WebSockets;
using System.Text.Json;
using NanoMonitor.Bench.Cli;
using NanoMonitor.Bench.Media;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Bench.Panel;

/// <summary>One open page. It gets the monitor's state as JSON and the LCD as RGBA bytes, and sends back what the user does.</summary>
internal sealed class PanelConnection(WebSocket socket, LiveMonitor live)
{
    private const int MaxRequestBytes = 8192;
    private static readonly TimeSpan FramePeriod = TimeSpan.FromMilliseconds(40);

    private Session? _session;
    private int _lcdRevision;
    private long _nextEvent;
    private long _nextTone;
    private long _nextText;
    private string? _problem;

    public async Task ServeAsync(CancellationToken cancellation)
    {
        using var closing = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Task[] directions = [SendAsync(closing.Token), ReceiveAsync(closing.Token)];
        await Task.WhenAny(directions);
        await closing.CancelAsync();
        try
        {
            await Task.WhenAll(directions);
        }
        catch (Exception failure) when (failure is WebSocketException or OperationCanceledException or JsonException)
        {
            // The page has gone, or is not this page.
        }
    }

    private async Task SendAsync(CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(FramePeriod);
        do
        {
            var (state, picture) = live.Use(Capture);
            await socket.SendAsync(state, WebSocketMessageType.Text, endOfMessage: true, cancellation);
            if (picture is not null)
            {
                await socket.SendAsync(picture, WebSocketMessageType.Binary, endOfMessage: true, cancellation);
            }
        }
        while (await timer.WaitForNextTickAsync(cancellation));
    }

    private async Task ReceiveAsync(CancellationToken cancellation)
    {
        byte[] buffer = new byte[MaxRequestBytes];
        for (int length = 0; length < buffer.Length;)
        {
            var part = await socket.ReceiveAsync(buffer.AsMemory(length), cancellation);
            if (part.MessageType != WebSocketMessageType.Text)
            {
                return;
            }

            length += part.Count;
            if (part.EndOfMessage)
            {
                Obey(JsonSerializer.Deserialize<Request>(buffer.AsSpan(0, length), JsonSerializerOptions.Web));
                length = 0;
            }
        }
    }

    private void Obey(Request? request)
    {
        switch (request)
        {
            case { Action: "press", Text: { } button }:
                live.Use(session => session.Finger.Press(button));
                break;
            case { Action: "control", Text: { } name } when Controls.Find(name) is { } control:
                live.Use(session => control.Value.Set(session, Math.Clamp(request.Value, control.Min, control.Max)));
                break;
            case { Action: "scene" } when Controls.Scenes.ElementAtOrDefault(request.Value) is { } scene:
                live.Use(session => session.Stage(scene));
                break;
            case { Action: "console", Text: { } line }:
                live.Use(session => live.Cable.TypeLine(session.Board.Remote.Serial, line));
                break;
            case { Action: "speed" }:
                live.Speed = Math.Clamp(request.Value, 1, LiveMonitor.MaxSpeed);
                break;
            case { Action: "source" } when live.Sources.ElementAtOrDefault(request.Value) is { } source:
                Attach(source);
                break;
        }
    }

    private void Attach(Source source)
    {
        try
        {
            live.Attach(source);
            _problem = null;
        }
        catch (BenchException problem)
        {
            _problem = problem.Message;
        }
    }

    private (byte[] State, byte[]? Picture) Capture(Session session)
    {
        var lcd = session.Board.Bedside.Lcd;
        bool isNew = session != _session;
        if (isNew)
        {
            (_session, _nextEvent, _nextTone) = (session, 0, session.Tones.Count);
        }

        byte[]? picture = isNew || lcd.Revision != _lcdRevision ? ScreenImage.ToRgba(lcd) : null;
        _lcdRevision = lcd.Revision;
        var vitals = session.Monitor.State.Vitals;
        var state = new
        {
            Setup = isNew ? Describe(session) : null,
            TimeMs = session.Monitor.NowMs,
            live.Speed,
            session.HasEnded,
            IsLearning = session.Monitor.NowMs < Controls.LearningMs,
            Problem = _problem,
            Controls = Controls.All.ToDictionary(control => control.Name, control => control.Value.Get(session)),
            Alarms = Signalled(session),
            Events = session.Events.Since(ref _nextEvent),
            Tones = session.Tones.Since(ref _nextTone),
            Console = string.Concat(live.Cable.Transcript.Since(ref _nextText)),
            ConsoleIsTaken = live.Cable.Client is not null,
            Evidence = new
            {
                Ecg = View(vitals.EcgRate),
                Pleth = View(vitals.PlethRate),
                Abp = View(vitals.ArterialRate),
                Pri = View(vitals.PriPermille),
                Sq = View(vitals.Spo2Quality),
            },
        };
        return (JsonSerializer.SerializeToUtf8Bytes(state, JsonSerializerOptions.Web), picture);
    }

    private object Describe(Session session) => new
    {
        Controls = Controls.All.Where(control => session.Source == Source.Synthetic || !control.NeedsSyntheticPatient),
        Scenes = session.Source == Source.Synthetic ? Controls.Scenes : [],
        Sources = live.Sources.Select(source => new { source.Name, IsAttached = source == session.Source }),
        session.Inputs,
        session.EndMs,
        Board = session.Board.Hardware.Kind.ToString(),
    };

    private static IEnumerable<object> Signalled(Session session)
    {
        var alarms = session.Monitor.State.Alarms;
        return Enum.GetValues<AlarmId>().Where(id => alarms.IsActive(id) || ((alarms.LatchedMask >> (int)id) & 1) != 0)
            .OrderByDescending(AlarmCatalog.PriorityOf)
            .Select(id => new
            {
                Alarm = AlarmView.Of(id),
                IsLatched = !alarms.IsActive(id),
                Reason = session.Reasons.GetValueOrDefault(id, ""),
            });
    }

    private static object View(Reading reading) =>
        new { Value = reading.IsValid ? reading.Value : (int?)null, Status = ReadingStatusText.Of(reading.Status) };

    private sealed record Request(string? Action, string? Text, int Value);
}
