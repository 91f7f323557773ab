using System;

namespace NanoMonitor.Firmware.Remote.Scpi;

/// <summary>The SCPI error queue, and the event status register that errors also mark.</summary>
internal sealed class ErrorQueue
{
    public int Count;
    public int EventStatus = PowerOnBit;

    /// <summary>The latest error, until whoever shows errors at once takes it.</summary>
    public ScpiError Unshown;

    private const int Capacity = 8;
    private const int PowerOnBit = 0x80;

    // The -100s set this bit, the -200s the one below, and the -300s the one below that.
    private const int CommandErrorBit = 0x20;

    private readonly short[] _codes = new short[Capacity];

    /// <summary>As SCPI asks, a full queue keeps its oldest errors and ends in an overflow.</summary>
    public void Add(ScpiError error)
    {
        if (error == ScpiError.None)
        {
            return;
        }

        Unshown = error;
        EventStatus |= CommandErrorBit >> ((-(int)error / 100) - 1);
        if (Count == Capacity)
        {
            _codes[Capacity - 1] = (short)ScpiError.QueueOverflow;
        }
        else
        {
            _codes[Count++] = (short)error;
        }
    }

    public ScpiError Take()
    {
        if (Count == 0)
        {
            return ScpiError.None;
        }

        var oldest = (ScpiError)_codes[0];
        Array.Copy(_codes, 1, _codes, 0, --Count);
        return oldest;
    }

    public static string Describe(ScpiError error) => ((int)error).ToString() + ",\"" + TextOf(error) + "\"";

    private static string TextOf(ScpiError error) => error switch
    {
        ScpiError.None => "No error",
        ScpiError.InvalidCharacter => "Invalid character",
        ScpiError.DataTypeError => "Data type error",
        ScpiError.ParameterNotAllowed => "Parameter not allowed",
        ScpiError.MissingParameter => "Missing parameter",
        ScpiError.UndefinedHeader => "Undefined header",
        ScpiError.CommandProtected => "Command protected",
        ScpiError.SettingsConflict => "Settings conflict",
        ScpiError.DataOutOfRange => "Data out of range",
        ScpiError.IllegalParameterValue => "Illegal parameter value",
        ScpiError.HardwareError => "Hardware error",
        ScpiError.HardwareMissing => "Hardware missing",
        ScpiError.QueueOverflow => "Queue overflow",
        ScpiError.InputBufferOverrun => "Input buffer overrun",
        _ => "System error",
    };
}
