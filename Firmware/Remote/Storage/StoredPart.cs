using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Firmware.Remote.Storage;

/// <summary>A part of the monitor's state that outlasts a power cut, and how far its file is behind it.</summary>
internal abstract class StoredPart(IStorage? storage, string name)
{
    /// <summary>The writes still owed: one after a change, two where the fallback copy must be renewed as well.</summary>
    public int WritesOwed;

    /// <summary>Some or all of what was stored could not be used, and defaults stand in for it.</summary>
    public bool IsLost;

    private readonly StoredFile _file = new(storage, name);

    public void Load()
    {
        byte[]? body = _file.Load();
        IsLost = body == null ? _file.IsLost : !Decode(body);
    }

    /// <summary>Notes a change. After a loss the other copy may be unreadable only for now, and must not win later.</summary>
    public void MarkChanged(bool renewBothCopies) => WritesOwed = IsLost || renewBothCopies ? 2 : 1;

    /// <summary>Stalls the loop for one flash write. False if what was written cannot be read back.</summary>
    public bool Save()
    {
        if (!_file.Save(Encode()))
        {
            return false;
        }

        IsLost &= --WritesOwed > 0;
        return true;
    }

    protected abstract byte[] Encode();

    /// <summary>Takes over a stored body, whatever its bytes. False if any of it could not be used.</summary>
    protected abstract bool Decode(byte[] body);
}
