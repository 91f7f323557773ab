namespace NanoMonitor.Firmware.Core.Configuration;

/// <summary>A named, bounded integer: a number, possibly in tenths, or one of a few words.</summary>
public sealed class Setting
{
    public readonly string Name;
    public readonly int Min;
    public readonly int Max;

    /// <summary>The words for the values from 0 up, or null for a number.</summary>
    public readonly string[]? Choices;

    /// <summary>The value is written with one decimal: 385 is "38.5".</summary>
    public readonly bool InTenths;

    /// <summary>Change it through <see cref="SettingGroup.Change"/>, which checks and logs.</summary>
    public int Value;

    public Setting(string name, int min, int max, bool inTenths = false)
    {
        Name = name;
        Min = min;
        Max = max;
        InTenths = inTenths;
    }

    public Setting(string name, string[] choices)
    {
        Name = name;
        Choices = choices;
        Max = choices.Length - 1;
    }

    public string Format(int value)
    {
        if (Choices != null)
        {
            return Choices[value];
        }

        return InTenths ? (value / 10).ToString() + "." + (value % 10).ToString() : value.ToString();
    }

    /// <summary>Reads a value as people write it. False if it is malformed or out of bounds.</summary>
    public bool TryParse(string text, out int value)
    {
        if (Choices == null)
        {
            return TryParseNumber(text, InTenths, out value) && value >= Min && value <= Max;
        }

        string word = text.ToLower();
        value = Max;
        while (value >= 0 && Choices[value] != word)
        {
            value--;
        }

        return value >= 0;
    }

    public string DescribeRange()
    {
        if (Choices == null)
        {
            return Format(Min) + " to " + Format(Max);
        }

        string words = Choices[0];
        for (int i = 1; i <= Max; i++)
        {
            words += (i == Max ? " or " : ", ") + Choices[i];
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
