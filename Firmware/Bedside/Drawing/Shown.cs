namespace NanoMonitor.Firmware.Bedside.Drawing;

/// <summary>Remembers what each of a few fields shows, as one number, so that its text is built only when it has changed.</summary>
internal sealed class Shown(int fields)
{
    // Held with the top bit flipped, so that a fresh array matches no real content.
    private readonly int[] _contents = new int[fields];

    /// <summary>True, once, if the field must be drawn to show this content.</summary>
    public bool Changes(int field, int content)
    {
        content ^= int.MinValue;
        if (_contents[field] == content)
        {
            return false;
        }

        _contents[field] = content;
        return true;
    }
}
