using System;
using System.Collections;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Virtual.Remote;

/// <summary>The flash file system: slow to write, and promising nothing about a write that loses power.</summary>
public sealed class FlashModel(VirtualClock clock) : IStorage
{
    public const int WriteStallUs = 230_000;

    public FlashFault Fault;

    /// <summary>Calls of <see cref="Write"/>, whatever came of them.</summary>
    public int Writes;

    /// <summary>The power fails once this many more bytes have been written; -1 for never.</summary>
    public int CutPowerAfterBytes = -1;

    /// <summary>A write that is cut leaves the rest of the old file after it, instead of a short file.</summary>
    public bool CutKeepsOldTail;

    /// <summary>The power has failed. No write has any effect until the board is powered on again.</summary>
    public bool PowerIsCut;

    private readonly ArrayList _names = new();
    private readonly ArrayList _contents = new();

    public byte[]? Read(string name) =>
        Fault == FlashFault.Dead ? throw new InvalidOperationException("The flash cannot be read.") : Peek(name);

    public void Write(string name, byte[] data)
    {
        Writes++;
        clock.TimeUs += WriteStallUs;
        if (Fault is FlashFault.Dead or FlashFault.Full)
        {
            throw new InvalidOperationException("The flash cannot be written.");
        }

        if (PowerIsCut || Fault == FlashFault.Forgetful)
        {
            return;
        }

        PowerIsCut = CutPowerAfterBytes >= 0 && CutPowerAfterBytes <= data.Length;
        byte[] stored = PowerIsCut ? Torn(Peek(name), data) : CopyOf(data);
        CutPowerAfterBytes = CutPowerAfterBytes < 0 || PowerIsCut ? -1 : CutPowerAfterBytes - data.Length;
        if (Fault == FlashFault.BadBit && stored.Length > 0)
        {
            stored[stored.Length / 2] ^= 0x10;
        }

        Poke(name, stored);
    }

    /// <summary>A copy of a file, or null, whatever the fault.</summary>
    public byte[]? Peek(string name)
    {
        int place = _names.IndexOf(name);
        byte[]? data = place < 0 ? null : (byte[])_contents[place];
        return data == null ? null : CopyOf(data);
    }

    /// <summary>Puts a file in place at once, whatever the fault.</summary>
    public void Poke(string name, byte[] data)
    {
        int place = _names.IndexOf(name);
        if (place < 0)
        {
            _names.Add(name);
            _contents.Add(data);
        }
        else
        {
            _contents[place] = data;
        }
    }

    /// <summary>Takes another flash's files, so that a new virtual board can be the old one switched on again.</summary>
    public void CopyFrom(FlashModel other)
    {
        foreach (string name in other._names)
        {
            Poke(name, other.Peek(name)!);
        }
    }

    internal void RestorePower() => PowerIsCut = false;

    private byte[] Torn(byte[]? old, byte[] data)
    {
        int written = CutPowerAfterBytes;
        byte[] torn = CutKeepsOldTail && old != null && old.Length > written && written < data.Length ? old : new byte[written];
        Array.Copy(data, torn, written);
        return torn;
    }

    private static byte[] CopyOf(byte[] data)
    {
        byte[] copy = new byte[data.Length];
        Array.Copy(data, copy, data.Length);
        return copy;
    }
}
