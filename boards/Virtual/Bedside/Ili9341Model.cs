using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Virtual.Bedside;

/// <summary>
/// An ILI9341 module on its side, which builds its picture from the SPI bytes. It takes its numbers from the data sheet,
/// not from the driver, and counts as a violation whatever the data sheet forbids or the model does not cover.
/// </summary>
public sealed class Ili9341Model : ISpiDevice
{
    public const int Width = LcdMemory.Pages;
    public const int Height = LcdMemory.Columns;

    public readonly OutputLevelModel DataCommand = new();

    public int Violations;
    public string FirstViolation = "";

    /// <summary>Goes up whenever the picture may have changed.</summary>
    public int Revision;

    // The commands.
    private const int Nop = 0x00;
    private const int SoftwareReset = 0x01;
    private const int ReadPowerMode = 0x0A;
    private const int ReadMemoryAccess = 0x0B;
    private const int ReadPixelFormat = 0x0C;
    private const int SleepOut = 0x11;
    private const int DisplayOn = 0x29;
    private const int ColumnAddress = 0x2A;
    private const int PageAddress = 0x2B;
    private const int MemoryWrite = 0x2C;
    private const int ScrollArea = 0x33;
    private const int MemoryAccess = 0x36;
    private const int ScrollStart = 0x37;
    private const int PixelFormat = 0x3A;
    private const int MemoryWriteContinue = 0x3C;
    private const int FrameRate = 0xB1;
    private const int DisplayFunction = 0xB6;
    private const int Power1 = 0xC0;
    private const int Power2 = 0xC1;
    private const int Vcom1 = 0xC5;
    private const int Vcom2 = 0xC7;
    private const int ReadId = 0xD3;
    private const int ReadIndex = 0xD9;

    private const int SettleUs = 5_000;
    private const int ResetToWakeUs = 120_000;
    private const int BlueFirst = 0x08;
    private const int NoCommand = -1;
    private const int PixelData = -2;
    private const int White = 0xFFFF;

    private readonly VirtualClock _clock;
    private readonly LcdMemory _memory = new();
    private bool _dead;
    private bool _awake;
    private bool _on;
    private int _memoryAccess;
    private int _pixelFormat;
    private int _readIndex;
    private int _command;
    private int _parametersDue;
    private long _parameters;
    private long _busyUntilUs;
    private long _noWakeUntilUs;

    // After a power cut the firmware cannot know that the chip has lost its set-up, so it is not blamed until it resets it.
    private bool _excused;

    public Ili9341Model(VirtualClock clock)
    {
        _clock = clock;
        ResetRegisters();
    }

    /// <summary>Fault: it neither listens nor answers. It comes back as from power-up.</summary>
    public bool Dead
    {
        get => _dead;
        set
        {
            if (value != _dead)
            {
                _dead = value;
                LosePower();
            }
        }
    }

    /// <summary>Awake, with the display on.</summary>
    public bool IsLit => _awake && _on;

    /// <summary>Keeps the picture, at a cost of 150 KB. Call it before the firmware starts.</summary>
    public void KeepPicture()
    {
        if (_memory.Bytes == null)
        {
            _memory.Bytes = new byte[Width * Height * 2];
            _memory.Scramble();
        }
    }

    /// <summary>Fault: a dip in its supply, which loses the set-up and the picture.</summary>
    public void LosePower()
    {
        ResetRegisters();
        _memory.Scramble();
        _excused = true;
    }

    /// <summary>The RGB565 colour that an onlooker sees. An unlit panel shows its white backlight.</summary>
    public int PixelAt(int x, int y)
    {
        byte[]? bytes = _memory.Bytes;
        if (bytes == null || !IsLit)
        {
            return White;
        }

        int at = ((_memory.PageShownAt(x) * Height) + y) * 2;
        int colour = (bytes[at] << 8) | bytes[at + 1];
        return (_memoryAccess & BlueFirst) != 0 ? colour : ((colour & 0x1F) << 11) | (colour & 0x07E0) | (colour >> 11);
    }

    public void Write(byte[] data, int offset, int length)
    {
        if (_dead)
        {
            return;
        }

        if (DataCommand.IsHigh && _command == PixelData)
        {
            Require((length & 1) == 0 && _memory.Write(data, offset, length), "Pixels that do not fit the window.");
            Revision++;
            return;
        }

        for (int i = offset; i < offset + length; i++)
        {
            if (DataCommand.IsHigh)
            {
                TakeParameter(data[i]);
            }
            else
            {
                TakeCommand(data[i]);
            }
        }
    }

    public void Transfer(byte[] write, byte[] read, int length)
    {
        Require(length == 2 && !DataCommand.IsHigh, "A read is a command and one reply byte.");
        Write(write, 0, 1);
        read[0] = 0xFF;
        read[length - 1] = (byte)(_dead ? 0xFF : Reply());
    }

    private int Reply() => _command switch
    {
        ReadPowerMode => (_awake ? 0x90 : 0) | 0x08 | (_on ? 0x04 : 0),
        ReadMemoryAccess => _memoryAccess,
        ReadPixelFormat => _pixelFormat,
        ReadId => _readIndex == 0x12 ? 0x93 : _readIndex == 0x13 ? 0x41 : 0,
        _ => 0xFF,
    };

    private void TakeCommand(int command)
    {
        long nowUs = _clock.TimeUs;
        Require(nowUs >= _busyUntilUs, "A command within 5 ms of a reset or of waking.");
        Require(_parametersDue == 0, "A command cut short of its parameters.");
        _command = command;
        _parameters = 0;
        _parametersDue = 0;
        switch (command)
        {
            case SoftwareReset:
                _noWakeUntilUs = _awake ? nowUs + ResetToWakeUs : 0;
                _busyUntilUs = nowUs + SettleUs;
                _excused = false;
                ResetRegisters();
                break;
            case SleepOut:
                Require(nowUs >= _noWakeUntilUs, "Woken within 120 ms of a reset.");
                _busyUntilUs = nowUs + SettleUs;
                _awake = true;
                break;
            case DisplayOn:
                _on = true;
                Revision++;
                break;
            case MemoryWrite or MemoryWriteContinue:
                BeginPixels(fromWindowStart: command == MemoryWrite);
                break;
            default:
                _parametersDue = ParameterCount(command);
                break;
        }
    }

    private int ParameterCount(int command)
    {
        switch (command)
        {
            case MemoryAccess or PixelFormat or Power1 or Power2 or Vcom2 or ReadIndex:
                return 1;
            case ScrollStart or FrameRate or Vcom1:
                return 2;
            case DisplayFunction:
                return 3;
            case ColumnAddress or PageAddress:
                return 4;
            case ScrollArea:
                return 6;
            default:
                bool isKnown = command is Nop or ReadPowerMode or ReadMemoryAccess or ReadPixelFormat or ReadId;
                Require(isKnown, "A command that is not modelled.");
                return 0;
        }
    }

    private void BeginPixels(bool fromWindowStart)
    {
        Require((_pixelFormat & 7) == 5, "Pixels sent before choosing 16-bit colour.");
        if (fromWindowStart)
        {
            _memory.BeginWrite();
        }

        _command = PixelData;
    }

    private void TakeParameter(int value)
    {
        if (Require(_parametersDue > 0, "A parameter that no command asked for."))
        {
            _parameters = (_parameters << 8) + value;
            if (--_parametersDue == 0)
            {
                Apply((int)(_parameters >> 32), (int)(_parameters >> 16) & 0xFFFF, (int)_parameters & 0xFFFF);
            }
        }
    }

    // The parameters arrive as 16-bit words, aligned on the last.
    private void Apply(int thirdLast, int secondLast, int last)
    {
        LcdMemory memory = _memory;
        switch (_command)
        {
            case ColumnAddress when Require(secondLast <= last && last < Height, "Columns out of range."):
                memory.FirstColumn = secondLast;
                memory.LastColumn = last;
                break;
            case PageAddress when Require(secondLast <= last && last < Width, "Pages out of range."):
                memory.FirstPage = secondLast;
                memory.LastPage = last;
                break;
            case ScrollArea when Require(
                secondLast > 0 && thirdLast + secondLast + last == Width, "Scroll areas that do not total 320."):
                memory.ScrollTop = thirdLast;
                memory.ScrollPages = secondLast;
                break;
            case ScrollStart when Require(
                last >= memory.ScrollTop && last < memory.ScrollTop + memory.ScrollPages, "Scrolled into a fixed area."):
                memory.ScrollStart = last;
                Revision++;
                break;
            case MemoryAccess when Require((last & ~BlueFirst) == 0, "An orientation that is not modelled."):
                _memoryAccess = last;
                break;
            case PixelFormat:
                _pixelFormat = last;
                break;
            case ReadIndex:
                _readIndex = last;
                break;
        }
    }

    private void ResetRegisters()
    {
        _memory.Reset();
        _awake = _on = false;
        _memoryAccess = _readIndex = _parametersDue = 0;
        _pixelFormat = 0x66;
        _command = NoCommand;
        Revision++;
    }

    private bool Require(bool condition, string violation)
    {
        if (!condition && !_excused && Violations++ == 0)
        {
            FirstViolation = violation;
        }

        return condition;
    }
}
