using System;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Drivers.Display;

/// <summary>
/// The 320 x 240 LCD, on its side. The chip's pages are our x and its columns our y, so pixels (RGB565, high byte first)
/// fill a window downwards and then to the right, and the hardware scrolls sideways.
/// A command and its parameters are a transfer each: opening a window costs as much as sending 9 KB of pixels.
/// </summary>
public sealed class Ili9341(ISpiDevice spi, IOutputPin dataCommand)
{
    public const int Width = 320;
    public const int Height = 240;
    public const int ExpectedId = 0x9341;

    /// <summary>Five whole columns.</summary>
    public const int BufferBytes = 5 * Height * 2;

    /// <summary>Where everything is composed before <see cref="Send"/>. It keeps nothing from one drawing to the next.</summary>
    public readonly byte[] Buffer = new byte[BufferBytes];

    /// <summary>Counts windows, so that a caller can tell whether its own is still the open one.</summary>
    public int WindowNumber;

    private const int ResetUs = 120_000;
    private const int WakeUs = 5_000;
    private const int WaitMarginUs = 30_000;

    // The panel's supplies and timing, as the parameter bytes of their commands.
    private const int GreyScale4V6 = 0x23;
    private const int StepUpFactor = 0x10;
    private const int VcomLevels = 0x3E28;
    private const int VcomOffset = 0x86;
    private const int FrameRate79Hz = 0x0018;
    private const int NormalScan320Lines = 0x088227;

    private const int IndexedRead = 0x10;
    private const int BlueFirstPanel = 0x08;
    private const int SixteenBitPixels = 0x55;
    private const int PixelFormatMask = 0x07;
    private const int MemoryAccessMask = 0xFC;

    // Booster on, awake and display on; idle and partial modes off. The normal-mode bit follows scrolling.
    private const int PowerModeMask = 0xF4;
    private const int PowerModeRunning = 0x94;

    private readonly byte[] _bytes = new byte[6];
    private readonly byte[] _reply = new byte[2];
    private StartStep _step;
    private long _nextStepUs;
    private int _nextCheck;
    private bool _writingPixels;

    // The chip's column range, which is sent only when it changes; -1 if unknown.
    private int _columns = -1;

    private enum StartStep
    {
        Reset,
        Wake,
        Configure,
        Ready,
    }

    /// <summary>Takes the next step of the start-up, without waiting. True once the chip can be drawn on; it is still dark.</summary>
    public bool Start(long nowUs)
    {
        if (_step == StartStep.Ready || nowUs < _nextStepUs)
        {
            return _step == StartStep.Ready;
        }

        if (_step == StartStep.Reset)
        {
            // From here on the pin rests high and is only toggled, which is seven times quicker than a write.
            dataCommand.Write(true);
            Command(Ili9341Command.SoftwareReset);
            _columns = -1;
            WindowNumber++;
        }
        else if (_step == StartStep.Wake)
        {
            Command(Ili9341Command.Power1, GreyScale4V6, 1);
            Command(Ili9341Command.Power2, StepUpFactor, 1);
            Command(Ili9341Command.Vcom1, VcomLevels, 2);
            Command(Ili9341Command.Vcom2, VcomOffset, 1);
            Command(Ili9341Command.SleepOut);
        }
        else
        {
            Command(Ili9341Command.MemoryAccess, BlueFirstPanel, 1);
            Command(Ili9341Command.PixelFormat, SixteenBitPixels, 1);
            Command(Ili9341Command.FrameRate, FrameRate79Hz, 2);
            Command(Ili9341Command.DisplayFunction, NormalScan320Lines, 3);
        }

        // The caller's time is from before these transfers, so each wait has a margin.
        _nextStepUs = nowUs + (_step == StartStep.Reset ? ResetUs : WakeUs) + WaitMarginUs;
        return ++_step == StartStep.Ready;
    }

    /// <summary>Makes <see cref="Start"/> begin again from a reset.</summary>
    public void Restart() => _step = StartStep.Reset;

    public void SwitchOn() => Command(Ili9341Command.DisplayOn);

    /// <summary><see cref="ExpectedId"/> from a working chip.</summary>
    public int ReadId() => (ReadIdByte(2) << 8) | ReadIdByte(3);

    /// <summary>Reads back one of three set-up registers, in turn. False if the chip is dead, dark or has lost its set-up.</summary>
    public bool CheckNextRegister()
    {
        _nextCheck = (_nextCheck + 1) % 3;
        return _nextCheck switch
        {
            0 => (Read(Ili9341Command.ReadPowerMode) & PowerModeMask) == PowerModeRunning,
            1 => (Read(Ili9341Command.ReadMemoryAccess) & MemoryAccessMask) == BlueFirstPanel,
            _ => (Read(Ili9341Command.ReadPixelFormat) & PixelFormatMask) == (SixteenBitPixels & PixelFormatMask),
        };
    }

    /// <summary>Opens a rectangle of the chip's memory for <see cref="Send"/>.</summary>
    public void Open(int x, int y, int width, int height)
    {
        int columns = (y << 16) | (y + height - 1);
        if (columns != _columns)
        {
            Command(Ili9341Command.ColumnAddress, columns, 4);
            _columns = columns;
        }

        Command(Ili9341Command.PageAddress, (x << 16) | (x + width - 1), 4);
        Command(Ili9341Command.MemoryWrite);
        _writingPixels = true;
        WindowNumber++;
    }

    /// <summary>Sends the start of <see cref="Buffer"/> as the open window's next pixels.</summary>
    public void Send(int byteCount)
    {
        if (!_writingPixels)
        {
            Command(Ili9341Command.MemoryWriteContinue);
            _writingPixels = true;
        }

        spi.Write(Buffer, 0, byteCount);
    }

    /// <summary>Fills the start of <see cref="Buffer"/> with one colour.</summary>
    public void Flood(int colour, int byteCount)
    {
        byte[] buffer = Buffer;
        if (colour == 0)
        {
            Array.Clear(buffer, 0, byteCount);
            return;
        }

        buffer[0] = (byte)(colour >> 8);
        buffer[1] = (byte)colour;
        for (int done = 2; done < byteCount; done <<= 1)
        {
            Array.Copy(buffer, 0, buffer, done, done << 1 > byteCount ? byteCount - done : done);
        }
    }

    /// <summary>Paints a rectangle in one go. The whole screen takes about 80 ms.</summary>
    public void Fill(int x, int y, int width, int height, int colour)
    {
        int byteCount = width * height * 2;
        Flood(colour, byteCount < BufferBytes ? byteCount : BufferBytes);
        Open(x, y, width, height);
        for (; byteCount > 0; byteCount -= BufferBytes)
        {
            Send(byteCount < BufferBytes ? byteCount : BufferBytes);
        }
    }

    /// <summary>Sets the band that scrolls, over the screen's whole height, and leaves it unscrolled.</summary>
    public void SetScrollArea(int x, int width)
    {
        int right = Width - x - width;
        Command(Ili9341Command.ScrollArea);
        byte[] bytes = _bytes;
        bytes[0] = (byte)(x >> 8);
        bytes[1] = (byte)x;
        bytes[2] = (byte)(width >> 8);
        bytes[3] = (byte)width;
        bytes[4] = (byte)(right >> 8);
        bytes[5] = (byte)right;
        spi.Write(bytes, 0, 6);
        ScrollTo(x);
    }

    /// <summary>Shows the memory from this x onwards at the left edge of the band that scrolls.</summary>
    public void ScrollTo(int x)
    {
        Command(Ili9341Command.ScrollStart);
        byte[] bytes = _bytes;
        bytes[0] = (byte)(x >> 8);
        bytes[1] = (byte)x;
        spi.Write(bytes, 0, 2);
    }

    private void Command(Ili9341Command command)
    {
        _bytes[0] = (byte)command;
        _writingPixels = false;
        dataCommand.Toggle();
        spi.Write(_bytes, 0, 1);
        dataCommand.Toggle();
    }

    // Sends the last few bytes of the parameters, highest first.
    private void Command(Ili9341Command command, int parameters, int byteCount)
    {
        Command(command);
        byte[] bytes = _bytes;
        bytes[0] = (byte)(parameters >> 24);
        bytes[1] = (byte)(parameters >> 16);
        bytes[2] = (byte)(parameters >> 8);
        bytes[3] = (byte)parameters;
        spi.Write(bytes, 4 - byteCount, byteCount);
    }

    // The reply must be clocked out under the same chip-select pulse as its command.
    private int Read(Ili9341Command command)
    {
        _bytes[0] = (byte)command;
        _bytes[1] = (byte)Ili9341Command.Nop;
        _writingPixels = false;
        dataCommand.Toggle();
        spi.Transfer(_bytes, _reply, 2);
        dataCommand.Toggle();
        return _reply[1];
    }

    private int ReadIdByte(int index)
    {
        Command(Ili9341Command.ReadIndex, IndexedRead + index, 1);
        int value = Read(Ili9341Command.ReadId);
        Command(Ili9341Command.ReadIndex, 0, 1);
        return value;
    }
}
