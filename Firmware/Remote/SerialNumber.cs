namespace NanoMonitor.Firmware.Remote;

public static class SerialNumber
{
    /// <summary>What <c>*IDN?</c> gives for a board that has none.</summary>
    public const string None = "0";

    public const int MaxLength = 20;

    /// <summary>Letters, digits and hyphens, with no hyphen first, so that it is safe in a reply and as a file's name.</summary>
    public static bool IsValid(string text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            char letter = text[i];
            if (!(letter is (>= '0' and <= '9') or (>= 'A' and <= 'Z') or (>= 'a' and <= 'z') || (letter == '-' && i > 0)))
            {
                return false;
            }
        }

        return text.Length is > 0 and <= MaxLength && text != None;
    }
}
