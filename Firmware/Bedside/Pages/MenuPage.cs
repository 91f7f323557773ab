using NanoMonitor.Firmware.Bedside.Drawing;
using NanoMonitor.Firmware.Bedside.Fonts;
using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Firmware.Bedside.Pages;

/// <summary>
/// A list of settings. Next moves the pointer and Select opens its line. A choice is then stepped by Next and applied by Select;
/// a limit has <see cref="LimitKeys"/>. Nothing changes until it is applied, so no alarm limit passes through the values in between.
/// </summary>
internal sealed class MenuPage : Page
{
    private const int Rows = 10;
    private const int RowHeight = Layout.TextLine + 1;
    private const int LabelX = 9;
    private const int ValueX = 136;
    private const int ValueWidth = Layout.PageWidth - ValueX - 2;
    private const int NoValue = -1;

    private readonly MenuItem[] _items;
    private readonly string _title;
    private readonly Shown _labels = new(Rows);
    private readonly Shown _values = new(Rows);
    private int _pointer;
    private bool _isOpen;
    private int _draft;
    private LimitKeys? _keys;
    private int _settingsRevision;

    // One more than there are rows once the hint is up to date too.
    private int _rowsChecked;

    public MenuPage(PageContext context, MenuItem[] items, string title)
        : base(context, ScreenId.Menu)
    {
        _items = items;
        _title = title;
        NextRepeats = true;
    }

    public override void Paint(long nowMs)
    {
        if (_settingsRevision != State.Settings.Revision)
        {
            _settingsRevision = State.Settings.Revision;
            _rowsChecked = 0;
        }

        if (_rowsChecked > Rows || (_keys == null ? PaintHeading(Heading()) : _keys.Paint(Painter)) || PaintPointer(YOf(_pointer % Rows)))
        {
            return;
        }

        while (_rowsChecked < Rows && Painter.IsIdle)
        {
            PaintRow(_rowsChecked++);
        }

        if (Painter.IsIdle)
        {
            _rowsChecked++;
            PaintHints();
        }
    }

    public override Page OnNext()
    {
        _rowsChecked = 0;
        if (_keys != null)
        {
            _keys.MoveOn();
            SelectRepeats = false;
        }
        else if (_isOpen)
        {
            _draft = (_draft + 1) % (_items[_pointer].Setting!.Max + 1);
        }
        else
        {
            _pointer = (_pointer + 1) % _items.Length;
        }

        return this;
    }

    public override Page OnSelect()
    {
        MenuItem item = _items[_pointer];
        _rowsChecked = 0;
        if (item.Setting == null)
        {
            return item.Action == MenuAction.Close
                ? new WavesPage(Context)
                : new MenuPage(Context, MenuItems.Limits(State.Settings), item.Label);
        }

        if (!_isOpen)
        {
            Open(item.Setting);
            return this;
        }

        if (_keys != null && _keys.Key < LimitKey.Apply)
        {
            _draft = _keys.Step(_draft);
            SelectRepeats = true;
            return this;
        }

        bool isCancelled = _keys != null && _keys.Key == LimitKey.Cancel;
        _keys = null;
        _isOpen = false;
        NextRepeats = true;
        return isCancelled ? this : Apply(item);
    }

    private static int YOf(int row) => Layout.BodyY + (row * RowHeight);

    private void Open(Setting setting)
    {
        _isOpen = true;
        _draft = setting.Value;
        NextRepeats = false;
        if (setting.Choices == null)
        {
            _keys = new LimitKeys(State.Settings, setting);
            ForgetHeading();
        }
    }

    private Page Apply(MenuItem item)
    {
        if (item.Action == MenuAction.Change)
        {
            State.Settings.Change(item.Setting!, _draft);
            return this;
        }

        if (_draft == 0)
        {
            return this;
        }

        if (item.Action == MenuAction.NewPatient)
        {
            State.AdmitNewPatient();
        }
        else
        {
            State.ArterialZeroRequested = true;
        }

        return new WavesPage(Context);
    }

    // An open line that does more than it says explains itself here.
    private string Heading()
    {
        MenuItem item = _items[_pointer];
        if (!_isOpen)
        {
            return _items.Length <= Rows ? _title : _title + (_pointer < Rows ? ", 1 of 2" : ", 2 of 2");
        }

        return item.Action == MenuAction.NewPatient ? "Wipe history and reset limits?"
            : item.Action == MenuAction.ZeroPressure ? "Is the line open to air?"
            : item.Setting == State.Settings.Category ? "A change resets the limits"
            : _title;
    }

    private void PaintHints()
    {
        if (_keys != null)
        {
            PaintHint("move along", LimitKeys.NameOf(_keys.Key).ToLower());
        }
        else if (_isOpen)
        {
            PaintHint("change", "apply");
        }
        else
        {
            PaintHint("down", _items[_pointer].Action == MenuAction.Close ? "close" : "open");
        }
    }

    private void PaintRow(int row)
    {
        int index = _pointer - (_pointer % Rows) + row;
        MenuItem? item = index < _items.Length ? _items[index] : null;
        bool isNewLine = _labels.Changes(row, index);
        if (isNewLine)
        {
            Painter.Text(LabelX, YOf(row), ValueX - LabelX, item == null ? "" : item.Label, Ink.White);
        }

        bool isOpen = _isOpen && index == _pointer;
        int value = isOpen ? _draft : item != null && item.Action == MenuAction.Change ? item.Setting!.Value : NoValue;
        if (_values.Changes(row, (value << 1) | (isOpen ? 1 : 0)) || isNewLine)
        {
            Ink ink = isOpen ? Ink.BlackOnCyan : Ink.Cyan;
            Painter.Text(ValueX, YOf(row), ValueWidth, value == NoValue ? "" : item!.Setting!.Format(value) + " ", ink, Align.Right);
        }
    }
}
