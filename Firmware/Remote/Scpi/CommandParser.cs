using System;

namespace NanoMonitor.Firmware.Remote.Scpi;

/// <summary>Finds the command that one statement names, in its short or long form and in any case, and splits off its arguments.</summary>
internal sealed class CommandParser
{
    // Every form of a header starts each of its words with the same three letters, so those find the one candidate quickly.
    private const int KeyLetters = 3;
    private const int MaxWords = 3;

    private readonly int[] _keys = new int[CommandCatalog.Count];
    private readonly char[] _lowerCase = "abcdefghijklmnopqrstuvwxyz".ToCharArray();

    // As in SCPI, a header after a semicolon is taken to lie beside the one before it.
    private string _path = "";

    public CommandParser()
    {
        for (int i = 0; i < _keys.Length; i++)
        {
            _keys[i] = KeyOf(HeaderOf(CommandCatalog.SyntaxOf((Command)i)).ToUpper());
        }
    }

    public void StartLine() => _path = "";

    /// <summary>The request, which carries an error if the statement is not a well-formed command.</summary>
    public Request Parse(string statement)
    {
        string typed = HeaderOf(statement);
        string header = typed.ToUpper();
        if (header[0] != '*')
        {
            header = header[0] == ':' ? header.Substring(1) : _path + header;
            _path = header.Substring(0, header.LastIndexOf(':') + 1);
        }

        int key = KeyOf(header);
        int[] keys = _keys;
        int place = keys.Length - 1;
        while (place > 0 && keys[place] != key)
        {
            place--;
        }

        string syntax = CommandCatalog.SyntaxOf((Command)place);
        int wanted = syntax.Split('<').Length - 1;
        string[] arguments = SplitArguments(statement.Substring(typed.Length).Trim(), wanted);
        var request = new Request((Command)place, arguments);
        if (keys[place] != key || !Matches(header, HeaderOf(syntax)))
        {
            // SCPI's own way to ask for a number: MEAS:HR? for MEAS? hr.
            int colon = header.IndexOf(':');
            string name = header.Substring(colon + 1).TrimEnd('?').ToLower();
            if (colon > 0 && statement.Trim() == typed && name.Length == header.Length - colon - 2
                && Matches(header.Substring(0, colon), "MEASure") && (" " + NumberCatalog.Names + " ").IndexOf(" " + name + " ") >= 0)
            {
                return new Request(Command.Measure, [name]);
            }

            request.Fail(ScpiError.UndefinedHeader);
        }
        else if (arguments.Length != wanted)
        {
            request.Fail(arguments.Length < wanted ? ScpiError.MissingParameter : ScpiError.ParameterNotAllowed);
        }

        foreach (string argument in arguments)
        {
            request.Fail(argument.Length == 0 ? ScpiError.MissingParameter : ScpiError.None);
        }

        return request;
    }

    private static string HeaderOf(string statement)
    {
        int space = statement.IndexOf(' ');
        return space < 0 ? statement : statement.Substring(0, space);
    }

    private static int KeyOf(string header)
    {
        int key = header.IndexOf('?') < 0 ? 0 : 1;

        // The star is passed over, or *ESE? and *ESR? would share a key.
        int start = header.StartsWith("*") ? 1 : 0;
        for (int words = 0; words < MaxWords && header.Length - start >= KeyLetters; words++)
        {
            char[] letters = header.ToCharArray(start, KeyLetters);
            key = (key * 1_000_003) + (letters[0] << 16) + (letters[1] << 8) + letters[2];
            int colon = header.IndexOf(':', start);
            start = colon < 0 ? header.Length : colon + 1;
        }

        return key;
    }

    // People also write "SET hr_low 45", "SET hr_low=45", "PRES:CUFF 120/80" and "SYST:TIME 9:30:00".
    private static string[] SplitArguments(string text, int wanted)
    {
        const int MaxArguments = 4;
        string[] found = new string[MaxArguments];
        char[] separators = (wanted > 1 ? " ,=/:" : " ,=").ToCharArray();
        int count = 0;
        for (bool more = text.Length > 0; more && count <= wanted; count++)
        {
            int end = text.IndexOfAny(separators);
            more = end >= 0;
            found[count] = (more ? text.Substring(0, end) : text).Trim('"', '\'');
            text = more ? text.Substring(end).Trim() : "";
            text = text.IndexOfAny(separators) == 0 ? text.Substring(1).Trim() : text;
        }

        string[] arguments = new string[count];
        Array.Copy(found, arguments, count);
        return arguments;
    }

    private bool Matches(string header, string pattern)
    {
        if (pattern.IndexOf('?') >= 0)
        {
            if (header.IndexOf('?') != header.Length - 1)
            {
                return false;
            }

            header = header.Substring(0, header.Length - 1);
            pattern = pattern.Substring(0, pattern.Length - 1);
        }

        string[] typed = header.Split(':');
        string[] words = pattern.Split(':');
        bool same = typed.Length == words.Length;
        for (int i = 0; same && i < words.Length; i++)
        {
            same = typed[i] == words[i].TrimEnd(_lowerCase) || typed[i] == words[i].ToUpper();
        }

        return same;
    }
}
