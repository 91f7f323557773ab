namespace NanoMonitor.Firmware.Core.Configuration;

/// <summary>A named, bounded integer: a number, possibly in tenths, or one of a few words.</summary>
public sealed class Setting(SettingId id)
{
    public readonly SettingId Id = id;

    /// <summary>Change it through <see cref="SettingGroup.Change"/>, which checks and logs.</summary>
    public int Value;

    public string Name => SettingCatalog.NameOf(Id);

    public int Min => SettingCatalog.BoundsOf(Id) >> 16;

    public int Max => SettingCatalog.BoundsOf(Id) & 0xFFFF;

    /// <summary>The words for the values from 0 up, or null for a number.</summary>
    public string[]? Choices => SettingCatalog.ChoicesOf(Id);

    /// <summary>The value is written with one decimal: 385 is "38.5".</summary>
    public bool InTenths => Id is SettingId.TemperatureLow or SettingId.TemperatureHigh;

    public string Format(int value) =>
        Choices?[value] ?? (InTenths ? (value / 10).ToString() + "." + (value % 10).ToString() : value.ToString());

    /// <summary>Reads a value as people write it. False if it is malformed or out of bounds.</summary>
    public bool TryParse(string text, out int value)
    {
        string[]? choices = Choices;
        if (choices == null)
        {
            return TryParseNumber(text, InTenths, out value) && value >= Min && value <= Max;
        }

        string word = text.ToLower();
        value = Max;
        while (value >= 0 && choices[value] != word)
        {
            value--;
        }

        return value >= 0;
    }

    public string DescribeRange()
    {
        string[]? choices = Choices;
        if (choices == null)
        {
            return Format(Min) + " to " + Format(Max);
        }

        string words = choices[0];
        for (int i = 1; i < choices.Length; i++)
        {
            words += (i == choices.Length - 1 ? " or " : ", ") + choices[i];
        }

        return words;
    }

    /// <summary>Reads a signed decimal of up to eight digits. Decimals beyond those kept must be zero.</summary>
    public static bool TryParseNumber(string text, bool inTenths, out int value)
    {
        value = 0;
        int digits = 0;
        int decimalsWanted = inTenths ? 1 : 0;
        bool pastPoint = false;
        bool negative = text.Length > 0 && text[0] == '-';
        for (int i = negative || (text.Length > 0 && text[0] == '+') ? 1 : 0; i < text.Length; i++)
        {
            char c = text[i];
            if (c == '.' && !pastPoint)
            {
                pastPoint = true;
            }
            else if (c < '0' || c > '9' || ++digits > 8 || (pastPoint && decimalsWanted == 0 && c != '0'))
            {
                return false;
            }
            else if (!pastPoint || decimalsWanted > 0)
            {
                value = (value * 10) + (c - '0');
                decimalsWanted -= pastPoint ? 1 : 0;
            }
        }

        value *= (decimalsWanted > 0 ? 10 : 1) * (negative ? -1 : 1);
        return digits > 0;
    }
}
