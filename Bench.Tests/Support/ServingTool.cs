using System.Text;
using System.Text.RegularExpressions;
using NanoMonitor.Bench.Cli;

namespace NanoMonitor.Bench.Tests.Support;

/// <summary>A <c>nanomon</c> command that serves a page, on a free port, until it is stopped as if by Ctrl+C.</summary>
internal sealed class ServingTool : IAsyncDisposable
{
    /// <summary>Only a failing test waits this long.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Transcript _output = new();
    private readonly CancellationTokenSource _stop = new();
    private readonly Task<int> _exit;

    private ServingTool(string[] args) =>
        _exit = Task.Run(() => BenchCli.RunAsync([.. args, "--port", "0"], _output, _output, _stop.Token));

    public Uri Address { get; private set; }

    public string Output => _output.ToString();

    public static async Task<ServingTool> StartAsync(params string[] args)
    {
        var tool = new ServingTool(args);
        tool.Address = new Uri(await tool.PrintedAsync(@": (http://\S+)\s"));
        return tool;
    }

    public HttpClient Client() => new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = Address, Timeout = Patience };

    /// <summary>Waits for the output to match, and returns the pattern's last group.</summary>
    public async Task<string> PrintedAsync(string pattern)
    {
        for (long deadline = Environment.TickCount64 + (long)Patience.TotalMilliseconds; ; await Task.Delay(20))
        {
            bool canCome = !_exit.IsCompleted && Environment.TickCount64 < deadline;
            if (Regex.Match(Output, pattern) is { Success: true } match)
            {
                return match.Groups[^1].Value;
            }

            Assert.True(canCome, $"Nothing matched {pattern} in: {Output}{_exit.Exception}");
        }
    }

    public async Task<int> StopAsync()
    {
        await _stop.CancelAsync();
        return await _exit.WaitAsync(Patience);
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        await _output.DisposeAsync();
        _stop.Dispose();
    }

    private sealed class Transcript : TextWriter
    {
        private readonly StringBuilder _text = new();

        public override Encoding Encoding => Encoding.Unicode;

        public override void Write(char value)
        {
            lock (_text)
            {
                _text.Append(value);
            }
        }

        public override string ToString()
        {
            lock (_text)
            {
                return _text.ToString();
            }
        }
    }
}
