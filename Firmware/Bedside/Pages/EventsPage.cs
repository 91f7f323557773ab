using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Bedside.History;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Bedside.Pages;

/// <summary>
/// This patient's alarms, raised or withheld, newest first, with the reason for the newest. Select starts a pointer, which
/// Next moves down the list; the reason follows it, and Select zooms. The list stands still while there is a pointer.
/// </summary>
internal sealed class EventsPage(PageContext context) : Page(context, ScreenId.Events)
{
    private const int Rows = 9;
    private const int TimeX = PointerWidth;
    private const int NameX = 51;
    private const int TagX = 166;
    private const int NoPointer = -1;

    private readonly AlarmEvent?[] _rows = new AlarmEvent[Rows];
    private int _count;
    private string _heading = "";

    // How many newer events have been paged past.
    private int _passed;

    // Where the search for the rows after these goes on from.
    private long _olderIndex;
    private long _logCount = -1;
    private long _newestIndex = -2;
    private int _wavesRevision;
    private int _pointer = NoPointer;

    private int _rowsPainted;
    private int _rowsInUse;
    private bool _hasReason;

    public override void Paint(long nowMs)
    {
        if (_pointer == NoPointer && _logCount != State.Log.Count)
        {
            Refresh();
        }

        if (_wavesRevision != Context.History.EventWaves.Revision && _rowsPainted >= _rowsInUse)
        {
            _wavesRevision = Context.History.EventWaves.Revision;
            for (int row = 0; row < _count; row++)
            {
                PaintTag(row);
            }
        }
        else if (!PaintHeading(_heading) && (_pointer == NoPointer || !PaintPointer(YOf(_pointer))) && !PaintRowOrReason())
        {
            PaintHints();
        }
    }

    public override Page OnNext()
    {
        if (_pointer == NoPointer)
        {
            return new WavesPage(Context);
        }

        _hasReason = false;
        if (++_pointer == _count)
        {
            long older = Find(_olderIndex);
            if (older < 0)
            {
                return new EventsPage(Context);
            }

            _pointer = 0;
            _passed += _count;
            Load(older);
        }

        return this;
    }

    public override Page OnSelect()
    {
        if (_pointer == NoPointer)
        {
            Refresh();
            _pointer = _count > 0 ? 0 : NoPointer;
            return this;
        }

        AlarmEvent alarm = _rows[_pointer]!;
        int slot = Context.History.EventWaves.SlotShowing(alarm.TimeMs);
        return slot < 0 ? new EventsPage(Context) : new ZoomPage(Context, alarm, slot, ScreenId.Events);
    }

    private void Refresh()
    {
        _logCount = State.Log.Count;
        long newest = Find(_logCount - 1);
        if (newest != _newestIndex)
        {
            _newestIndex = newest;
            Load(newest);
        }
    }

    // The latest alarm of this patient at or before an entry of the log, or -1.
    private long Find(long index)
    {
        EventLog log = State.Log;
        for (long oldest = log.Oldest; index >= oldest; index--)
        {
            EventKind kind = log.KindAt(index);
            if (kind is EventKind.Raised or EventKind.Suppressed or EventKind.NewPatient)
            {
                return kind == EventKind.NewPatient ? -1 : index;
            }
        }

        return -1;
    }

    private void Load(long index)
    {
        for (_count = 0; index >= 0 && _count < Rows; index = Find(index - 1))
        {
            _rows[_count++] = new AlarmEvent(State.Log, index);
        }

        _olderIndex = index;
        _heading = _count == 0 ? "Events: none"
            : index < 0 && _passed == 0 ? "Events"
            : "Events " + (_passed + 1).ToString() + " to " + (_passed + _count).ToString() + (index < 0 ? "" : ", and more");
        _rowsInUse = _count > _rowsInUse ? _count : _rowsInUse;
        _rowsPainted = 0;
        _wavesRevision = Context.History.EventWaves.Revision;
        _hasReason = false;
    }

    private void PaintHints()
    {
        if (_pointer == NoPointer)
        {
            PaintHint("waves", _count == 0 ? "" : "browse");
        }
        else
        {
            bool canZoom = Context.History.EventWaves.SlotShowing(_rows[_pointer]!.TimeMs) >= 0;
            PaintHint(_pointer + 1 < _count || _olderIndex >= 0 ? "older" : "done", canZoom ? "zoom" : "done");
        }
    }

    private bool PaintRowOrReason()
    {
        // The reason is worth more than the older rows.
        if (_rowsPainted < _rowsInUse && (_hasReason || _rowsPainted == 0))
        {
            PaintRow(_rowsPainted++);
            return true;
        }

        if (_hasReason)
        {
            return false;
        }

        Painter.Fill(0, ReasonLines.Y - 3, Layout.PageWidth, 1, Palette.Rule);
        ReasonLines.Paint(Painter, _count == 0 ? null : _rows[_pointer == NoPointer ? 0 : _pointer]);
        return _hasReason = true;
    }

    private void PaintRow(int row)
    {
        if (row >= _count)
        {
            Painter.Fill(TimeX, YOf(row), Layout.PageWidth - TimeX, Layout.TextLine, Palette.Black);
            return;
        }

        AlarmEvent alarm = _rows[row]!;
        Ink ink = alarm.WasWithheld ? Ink.Grey : Palette.TextOf(alarm.Priority);
        Painter.Small(TimeX, YOf(row) + 3, NameX - TimeX, TimeText.Of(State, alarm.TimeMs), Ink.Grey);
        Painter.Text(NameX, YOf(row), TagX - NameX, AlarmCatalog.TextOf(alarm.Alarm), ink);
        PaintTag(row);
    }

    private void PaintTag(int row)
    {
        AlarmEvent alarm = _rows[row]!;
        string tag = (alarm.WasWithheld ? "held " : "") + (Context.History.EventWaves.SlotShowing(alarm.TimeMs) < 0 ? "" : Symbol.Waveform);
        Painter.Small(TagX, YOf(row) + 3, Layout.PageWidth - TagX, tag, Ink.White, Align.Right);
    }

    private static int YOf(int row) => Layout.BodyY + (row * Layout.TextLine);
}
