using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NanoMonitor.Bench.Ports;
using NanoMonitor.Bench.Records;

namespace NanoMonitor.Bench.Factory;

/// <summary>A command that the board refused or could not carry out.</summary>
internal sealed class ScpiException(int code, string text) : Exception(text)
{
    /// <summary>The errors from -240 to -249 blame the board. Any other means that it could not be tested.</summary>
    public bool IsHardwareFault => code is <= -240 and > -250;

    public bool IsOutsideFactoryMode => code == -203;
}

/// <summary>
/// Talks SCPI to a board. Each command is followed by a query of the error queue, so that a failure is known at once and
/// not by a time-out. A board that does not answer, or answers nonsense, throws <see cref="IOException"/>.
/// </summary>
internal sealed partial class ScpiClient(BoardPort port, CancellationToken cancellation)
{
    private const int MaxPendingCharacters = 4096;
    private static readonly TimeSpan ReplyLimit = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan HailInterval = TimeSpan.FromSeconds(1.5);

    private readonly byte[] _buffer = new byte[256];
    private string _pending = "";
    private int _hails;

    /// <summary>Gets in step with a board that may be starting, streaming, echoing or in mid-line. Returns its identity.</summary>
    public string[] Hail(TimeSpan limit)
    {
        for (var end = port.Elapsed + limit; port.Elapsed < end;)
        {
            // The mask comes back with the reply, which tells it from a late reply to an earlier try.
            int mark = (++_hails % byte.MaxValue) + 1;
            port.Write($"\n*RST;*CLS;*ESE {mark};*IDN?;*ESE?\n");
            var retry = port.Elapsed + HailInterval;
            while (ReadLine(retry) is { } line)
            {
                if (HailReply().Match(line) is { Success: true } reply && reply.Groups["mark"].Value == $"{mark}")
                {
                    return reply.Groups["identity"].Value.Split(',');
                }
            }
        }

        throw new IOException("no nanoMonitor answers; check the power, the cable and that this is the console's port");
    }

    public void Send(string command) => Exchange(command);

    public string Query(string query) => Exchange(query) ?? throw new IOException($"the board gave no reply to {query}");

    public double Number(string query) => Numbers(query, 1)[0];

    public double[] Numbers(string query, int count)
    {
        string reply = Query(query);
        double[] numbers = [.. reply.Split(',').Select(NumberIn)];
        return numbers.Length == count && numbers.All(double.IsFinite) ? numbers : throw Nonsense(query, reply);
    }

    private static double NumberIn(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out double x) ? x : double.NaN;

    private static IOException Nonsense(string command, string line) =>
        new($"the board answered {command} with {SafeText.Quote(SafeText.OneLine(line))}");

    [GeneratedRegex(@"(?<identity>nanoMonitor(,[\w.-]+){3});(?<mark>[0-9]+)$")]
    private static partial Regex HailReply();

    [GeneratedRegex(@"^(?<code>-?[0-9]{1,4}),""(?<text>[\w ]*)""$")]
    private static partial Regex ErrorReply();

    private string? Exchange(string command)
    {
        port.Write($"{command}\nSYST:ERR?\n");
        var end = port.Elapsed + ReplyLimit;
        string Next() => ReadLine(end) ?? throw new IOException($"the board stopped answering at {command}");

        string first = Next();
        string? reply = ErrorReply().IsMatch(first) ? null : first;
        string last = reply == null ? first : Next();
        var error = ErrorReply().Match(last) is { Success: true } match ? match : throw Nonsense(command, last);
        int code = int.Parse(error.Groups["code"].Value, CultureInfo.InvariantCulture);
        return code == 0 ? reply : throw new ScpiException(code, error.Groups["text"].Value);
    }

    private string? ReadLine(TimeSpan end)
    {
        while (!_pending.Contains('\n', StringComparison.Ordinal))
        {
            cancellation.ThrowIfCancellationRequested();
            if (port.Elapsed >= end)
            {
                return null;
            }

            string arrived = Encoding.Latin1.GetString(_buffer, 0, port.Read(_buffer));
            _pending = _pending[Math.Max(0, _pending.Length - MaxPendingCharacters)..] + arrived;
        }

        string[] parts = _pending.Split('\n', 2);
        _pending = parts[1];
        return parts[0].TrimEnd('\r');
    }
}
