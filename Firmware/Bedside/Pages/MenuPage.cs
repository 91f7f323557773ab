using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Firmware.Bedside.Pages;

/// <summary>
/// A list of settings. Next moves the pointer and Select opens its line; then Next steps through the values that are allowed and
/// Select applies the one shown. Nothing changes before that, so no alarm limit passes through the values in between.
/// </summary>
internal sealed class MenuPage(PageContext context, MenuItem[] items, string heading = "Menu") : Page(context, ScreenId.Menu)
{
    private const int Rows = 10;
    private const int RowHeight = Layout.TextLine + 1;
    private const int LabelX = 9;
    private const int ValueX = 136;
    private const int ValueWidth = Layout.PageWidth - ValueX - 2;

    // A setting with more values than this goes in fives.
    private const int FineRange = 40;
    private const int CoarseStep = 5;

    private const int NoValue = -1;

    private readonly Shown _labels = new(Rows);
    private readonly Shown _values = new(Rows);
    private int _pointer;
    private int _paintedPointer = -1;
    private bool _isEditing;
    private int _draft;
    private int _settingsRevision;
    private int _rowsChecked;

    public override void Paint(long nowMs)
    {
        if (_settingsRevision != State.Settings.Revision)
        {
            _settingsRevision = State.Settings.Revision;
            _rowsChecked = 0;
        }

        if (PaintHeading(heading) || PaintPointer())
        {
            return;
        }

        while (_rowsChecked < Rows && Painter.IsIdle)
        {
            PaintRow(_rowsChecked++);
        }

        if (Painter.IsIdle)
        {
            PaintHint(_isEditing ? "Next: change     Select: apply" : "Next: down     Select: open");
        }
    }

    public override Page OnNext()
    {
        _rowsChecked = 0;
        if (_isEditing)
        {
            _draft = ValueAfter(items[_pointer].Setting!, _draft);
        }
        else
        {
            _pointer = (_pointer + 1) % items.Length;
        }

        return this;
    }

    public override Page OnSelect()
    {
        MenuItem item = items[_pointer];
        if (item.Setting == null)
        {
            return item.Action == MenuAction.Close
                ? new WavesPage(Context)
                : new MenuPage(Context, MenuItems.Limits(State.Settings), item.Label);
        }

        _rowsChecked = 0;
        _isEditing = !_isEditing;
        if (_isEditing)
        {
            _draft = item.Setting.Value;
        }
        else if (item.Action == MenuAction.Change)
        {
            State.Settings.Change(item.Setting, _draft);
        }
        else if (_draft != 0)
        {
            Perform(item.Action);
            return new WavesPage(Context);
        }

        return this;
    }

    private static int YOf(int row) => Layout.BodyY + (row * RowHeight);

    private void Perform(MenuAction action)
    {
        if (action == MenuAction.NewPatient)
        {
            State.AdmitNewPatient();
        }
        else
        {
            State.ArterialZeroRequested = true;
        }
    }

    // Upwards, and round to the lowest that does not cross the other limit of its pair.
    private int ValueAfter(Setting setting, int value)
    {
        int step = setting.Max - setting.Min > FineRange ? CoarseStep : 1;
        int next = ((value / step) + 1) * step;
        if (next <= setting.Max && State.Settings.Crossed(setting, next) == null)
        {
            return next;
        }

        Setting? lowLimit = State.Settings.Crossed(setting, setting.Min);
        return lowLimit == null ? setting.Min : ((lowLimit.Value / step) + 1) * step;
    }

    private bool PaintPointer()
    {
        int row = _pointer % Rows;
        if (row == _paintedPointer)
        {
            return false;
        }

        if (_paintedPointer >= 0)
        {
            Painter.Text(1, YOf(_paintedPointer), LabelX - 1, "", Ink.White);
        }

        Painter.Text(1, YOf(row), LabelX - 1, Symbol.Pointer, Ink.White);
        _paintedPointer = row;
        return true;
    }

    private void PaintRow(int row)
    {
        int index = _pointer - (_pointer % Rows) + row;
        MenuItem? item = index < items.Length ? items[index] : null;
        bool isNewLine = _labels.Changes(row, index);
        if (isNewLine)
        {
            Painter.Text(LabelX, YOf(row), ValueX - LabelX, item == null ? "" : item.Label, Ink.White);
        }

        bool isOpen = _isEditing && index == _pointer;
        int value = isOpen ? _draft : item != null && item.Action == MenuAction.Change ? item.Setting!.Value : NoValue;
        if (_values.Changes(row, (value << 1) | (isOpen ? 1 : 0)) || isNewLine)
        {
            Ink ink = isOpen ? Palette.BannerOf(AlarmPriority.Low) : Ink.Cyan;
            Painter.Text(ValueX, YOf(row), ValueWidth, value == NoValue ? "" : item!.Setting!.Format(value) + " ", ink, Align.Right);
        }
    }
}
