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
        0x0A => (_awake ? 0x90 : 0) | 0x08 | (_on ? 0x04 : 0),
        0x0B => _memoryAccess,
        0x0C => _pixelFormat,
        0xD3 => _readIndex == 0x12 ? 0x93 : _readIndex == 0x13 ? 0x41 : 0,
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
            case 0x01:
                _noWakeUntilUs = _awake ? nowUs + ResetToWakeUs : 0;
                _busyUntilUs = nowUs + SettleUs;
                _excused = false;
                ResetRegisters();
                break;
            case 0x11:
                Require(nowUs >= _noWakeUntilUs, "Woken within 120 ms of a reset.");
                _busyUntilUs = nowUs + SettleUs;
                _awake = true;
                break;
            case 0x29:
                _on = true;
                Revision++;
                break;
            case 0x2C or 0x3C:
                BeginPixels(fromWindowStart: command == 0x2C);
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
            case 0x36 or 0x3A or 0xC0 or 0xC1 or 0xC7 or 0xD9:
                return 1;
            case 0x37 or 0xB1 or 0xC5:
                return 2;
            case 0xB6:
                return 3;
            case 0x2A or 0x2B:
                return 4;
            case 0x33:
                return 6;
            default:
                Require(command is 0x00 or 0x0A or 0x0B or 0x0C or 0xD3, "A command that is not modelled.");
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
            case 0x2A when Require(secondLast <= last && last < Height, "Columns out of range."):
                memory.FirstColumn = secondLast;
                memory.LastColumn = last;
                break;
            case 0x2B when Require(secondLast <= last && last < Width, "Pages out of range."):
                memory.FirstPage = secondLast;
                memory.LastPage = last;
                break;
            case 0x33 when Require(secondLast > 0 && thirdLast + secondLast + last == Width, "Scroll areas that do not total 320."):
                memory.ScrollTop = thirdLast;
                memory.ScrollPages = secondLast;
                break;
            case 0x37 when Require(last >= memory.ScrollTop && last < memory.ScrollTop + memory.ScrollPages, "Scrolled into a fixed area."):
                memory.ScrollStart = last;
                Revision++;
                break;
            case 0x36 when Require((last & ~BlueFirst) == 0, "An orientation that is not modelled."):
                _memoryAccess = last;
                break;
            case 0x3A:
                _pixelFormat = last;
                break;
            case 0xD9:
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
