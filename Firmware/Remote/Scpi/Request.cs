using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Firmware.Remote.Scpi;

/// <summary>One command on its way through the console: its arguments going in, and a reply, an error or further work coming out.</summary>
internal sealed class Request(Command command, string[] arguments)
{
    /// <summary>SCPI's "not a number".</summary>
    public const string NoValue = "9.91E+37";

    public readonly Command Command = command;
    public readonly string[] Arguments = arguments;

    public string? Reply;
    public ScpiError Error;

    /// <summary>Work that goes on over later turns. No other command runs until it has finished.</summary>
    public IOperation? Operation;

    /// <summary>A number without the exponent and the trailing zeros that stations print. Any other text stays no number.</summary>
    public static string PlainDecimal(string text)
    {
        const string Zeros = "00000000";
        int letter = text.IndexOfAny(['E', 'e']);
        string mantissa = letter < 0 ? text : text.Substring(0, letter);
        string sign = mantissa.IndexOfAny(['+', '-']) == 0 ? mantissa.Substring(0, 1) : "";
        int point = mantissa.IndexOf('.');
        string whole = (point < 0 ? mantissa : mantissa.Substring(0, point)).Substring(sign.Length);
        string fraction = point < 0 ? "" : mantissa.Substring(point + 1);
        int exponent = 0;
        if (whole.Length + fraction.Length == 0
            || (letter >= 0 && !Setting.TryParseNumber(text.Substring(letter + 1), false, out exponent))
            || exponent < -Zeros.Length || exponent > Zeros.Length)
        {
            return text;
        }

        string digits = Zeros + whole + fraction + Zeros;
        point = Zeros.Length + whole.Length + exponent;
        whole = digits.Substring(0, point).TrimStart('0');
        return (sign == "-" ? "-" : "+") + (whole.Length == 0 ? "0" : whole) + "." + digits.Substring(point).TrimEnd('0');
    }

    /// <summary>Records the first error. Always false, so that a failed check can return it.</summary>
    public bool Fail(ScpiError error)
    {
        Error = Error == ScpiError.None ? error : Error;
        return false;
    }

    /// <summary>A decimal, or hexadecimal after <c>#H</c>.</summary>
    public bool TryNumber(int place, int min, int max, out int value)
    {
        string text = Arguments[place].ToUpper();
        bool isNumber = text.StartsWith("#H")
            ? TryHexadecimal(text.Substring(2), out value)
            : Setting.TryParseNumber(PlainDecimal(text), false, out value);
        return (isNumber || Fail(ScpiError.DataTypeError)) && ((value >= min && value <= max) || Fail(ScpiError.DataOutOfRange));
    }

    /// <summary>One of some lower-case words, which have a space between each two. The result is its place among them.</summary>
    public bool TryWord(int place, string words, out int choice)
    {
        string padded = " " + words + " ";
        int start = padded.IndexOf(" " + Arguments[place].ToLower() + " ");
        choice = start <= 0 ? 0 : padded.Substring(0, start).Split(' ').Length - 1;
        return start >= 0 || Fail(ScpiError.IllegalParameterValue);
    }

    public bool TrySwitch(int place, out bool on)
    {
        bool known = TryWord(place, "off on 0 1", out int choice);
        on = (choice & 1) == 1;
        return known;
    }

    public void Answer(bool yes) => Reply = yes ? "1" : "0";

    public void Answer(int number) => Reply = number.ToString();

    private static bool TryHexadecimal(string digits, out int value)
    {
        const int MaxDigits = 7;
        value = 0;
        for (int i = 0; i < digits.Length; i++)
        {
            int digit = "0123456789ABCDEF".IndexOf(digits[i]);
            if (digit < 0 || i == MaxDigits)
            {
                return false;
            }

            value = (value << 4) | digit;
        }

        return digits.Length > 0;
    }
}
