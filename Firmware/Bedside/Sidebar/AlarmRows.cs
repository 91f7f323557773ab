using NanoMonitor.Dsp;
using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Bedside.Sidebar;

/// <summary>
/// The row of patient alarms, the row of technical alarms, and at the foot of the sidebar the audio pause.
/// With nothing to report they show the patient's category, the battery and the time. They have their painter to themselves.
/// </summary>
internal sealed class AlarmRows(MonitorState state, Painter painter)
{
    /// <summary>The queue holds a new alarm of high priority.</summary>
    public bool IsUrgent;

    private const int PatientY = AlarmLamp.Height + 1;
    private const int TechnicalY = PatientY + Layout.TextLine + 1;
    private const int FootY = Layout.Height - Layout.TextLine;
    private const int CountdownWidth = 36;
    private const int Unknown = int.MinValue;
    private const int ReviewMs = 1_000;
    private const int CountdownReviewMs = 450;

    // The straight part of a lithium cell's discharge.
    private const int BatterySegments = 4;
    private const int BatteryFloorMv = 3400;
    private const int BatterySegmentMv = 150;

    private readonly AlarmRota _patient = new(state.Alarms, AlarmCatalog.PatientMask);
    private readonly AlarmRota _technical = new(state.Alarms, ~AlarmCatalog.PatientMask);
    private readonly Shown _shown = new((int)Field.Countdown + 1);

    // As of the latest Queue: when to look again, the alarms, and a bit for each field that it queued.
    private long _dueMs;
    private int _revision;
    private long _signals;
    private int _queued;

    private enum Field
    {
        Patient,
        Technical,
        Foot,
        Countdown,
    }

    /// <summary>Queues what has changed; a new alarm of high priority displaces what is waiting. True if there is work to draw.</summary>
    public bool Refresh(long nowMs)
    {
        if (!painter.IsIdle)
        {
            if (IsUrgent || !HasNewHighAlarm())
            {
                return true;
            }

            Abandon();
        }
        else if (nowMs < _dueMs && _revision == state.Alarms.Revision)
        {
            return false;
        }

        Queue(nowMs);
        return !painter.IsIdle;
    }

    public void DrawSlice() => painter.DrawSlice();

    private bool HasNewHighAlarm() => state.Alarms.HighestOf(state.Alarms.SignalMask & ~_signals) == AlarmPriority.High;

    private void Queue(long nowMs)
    {
        IsUrgent = _revision != state.Alarms.Revision && HasNewHighAlarm();
        _revision = state.Alarms.Revision;
        _signals = state.Alarms.SignalMask;
        _queued = 0;
        _dueMs = nowMs + (state.Alarms.IsAudioPaused ? CountdownReviewMs : ReviewMs);
        if (!PaintAlarm(Field.Patient, PatientY, _patient.Choose(nowMs)))
        {
            PaintCategory();
        }

        if (!PaintAlarm(Field.Technical, TechnicalY, _technical.Choose(nowMs)))
        {
            PaintBattery();
        }

        PaintFoot(nowMs);
    }

    // Drops what is queued and not yet drawn, so that those fields are queued afresh.
    private void Abandon()
    {
        painter.Abandon();
        for (int field = 0; field <= (int)Field.Countdown; field++)
        {
            if (((_queued >> field) & 1) != 0)
            {
                _shown.Changes(field, Unknown);
            }
        }
    }

    private bool Changes(Field field, int content)
    {
        bool changes = _shown.Changes((int)field, content);
        _queued |= changes ? 1 << (int)field : 0;
        return changes;
    }

    // An alarm loses its coloured ground when it has ended and is only latched, or when acknowledging it has silenced it.
    private bool PaintAlarm(Field row, int y, int id)
    {
        if (id == AlarmRota.None)
        {
            return false;
        }

        var alarm = (AlarmId)id;
        AlarmPriority priority = AlarmCatalog.PriorityOf(alarm);
        bool hasGround = priority == AlarmPriority.Low ? !state.Alarms.IsAcknowledged(alarm) : state.Alarms.IsActive(alarm);
        if (Changes(row, ~((id << 1) | (hasGround ? 1 : 0))))
        {
            PaintRow(y, AlarmCatalog.TextOf(alarm), hasGround ? Palette.BannerOf(priority) : Palette.TextOf(priority));
        }

        return true;
    }

    private void PaintCategory()
    {
        var category = (PatientCategory)state.Settings.Category.Value;
        int paced = state.Settings.Paced.Value;
        if (Changes(Field.Patient, ((int)category << 1) | paced))
        {
            string name = category == PatientCategory.Adult ? "Adult" : category == PatientCategory.Neonate ? "Neonate" : "Child";
            PaintRow(PatientY, paced == 0 ? name : name + ", paced", Ink.Grey);
        }
    }

    private void PaintBattery()
    {
        int mv = state.Signals.BatteryMv;
        int segments = mv == 0 ? 0 : IntMath.Clamp((mv - BatteryFloorMv) / BatterySegmentMv, 1, BatterySegments);
        if (Changes(Field.Technical, segments))
        {
            PaintRow(TechnicalY, segments == 0 ? "" : "Battery " + Symbol.Bar(segments, BatterySegments), Ink.Grey);
        }
    }

    private void PaintRow(int y, string text, Ink ink) => painter.Text(Layout.SidebarX, y, Layout.SidebarWidth, text, ink, Align.Centre);

    private void PaintFoot(long nowMs)
    {
        if (!state.Alarms.IsAudioPaused)
        {
            int minutes = TimeText.SecondsAt(state, nowMs) / 60;
            bool hasClock = state.PowerOnUnixSeconds != 0;
            if (Changes(Field.Foot, (minutes << 1) | (hasClock ? 1 : 0)))
            {
                PaintRow(FootY, hasClock ? TimeText.Sixtieths(minutes) : "On for " + TimeText.Duration(minutes), Ink.Grey);
            }

            return;
        }

        Ink ink = Ink.BlackOnYellow;
        int secondsLeft = (int)(state.Alarms.AudioPausedUntilMs - nowMs + 999) / 1000;
        int labelWidth = Layout.SidebarWidth - CountdownWidth;
        bool begins = Changes(Field.Foot, -1);
        if (begins)
        {
            painter.Text(Layout.SidebarX, FootY, labelWidth, Symbol.Muted + " Paused ", ink, Align.Right);
        }

        if (Changes(Field.Countdown, secondsLeft) || begins)
        {
            painter.Text(Layout.SidebarX + labelWidth, FootY, CountdownWidth, TimeText.Sixtieths(secondsLeft), ink);
        }
    }
}
