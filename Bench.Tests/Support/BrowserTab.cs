using System.Collections.Concurrent;
using PuppeteerSharp;

namespace NanoMonitor.Bench.Tests.Support;

/// <summary>A page in a headless Chromium of its own, which can resolve no host name. A script error fails the test.</summary>
internal sealed class BrowserTab : IAsyncDisposable
{
    private static readonly string[] BrowserNames = ["chromium", "google-chrome", "chrome.exe"];
    private static readonly int PatienceMs = (int)ServingTool.Patience.TotalMilliseconds;

    private readonly ConcurrentQueue<string> _errors = new();

    private BrowserTab(IPage page)
    {
        Page = page;
        page.DefaultTimeout = page.DefaultNavigationTimeout = PatienceMs;
        page.PageError += (_, error) => _errors.Enqueue(error.Message);
        page.Request += (_, sent) => Requests.Enqueue(sent.Request.Url);
    }

    public IPage Page { get; }

    public ConcurrentQueue<string> Requests { get; } = new();

    /// <summary>Skips the calling test (a <c>SkippableFact</c>) where there is no browser.</summary>
    public static async Task<BrowserTab> LaunchAsync()
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string browser = Environment.GetEnvironmentVariable("NANOMON_BROWSER")
            ?? BrowserNames.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        Skip.IfNot(File.Exists(browser), "No browser: install chromium, or set NANOMON_BROWSER to the path of one.");

        // Chromium refuses to start its sandbox as root.
        string[] sandbox = OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        var launched = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = browser,
            Args = [.. sandbox, "--disable-gpu", "--no-proxy-server", "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\""],
            DefaultViewport = new ViewPortOptions { Width = 1366, Height = 1100 },
            Timeout = PatienceMs,
        });
        return new BrowserTab((await launched.PagesAsync())[0]);
    }

    public Task OpenAsync(Uri address) => Page.GoToAsync(address.ToString());

    public Task<string> TextAsync(string selector) =>
        Page.EvaluateFunctionAsync<string>("s => document.querySelector(s).textContent", selector);

    public async Task UntilAsync(string condition, params object[] arguments) =>
        await Page.WaitForFunctionAsync(condition, new WaitForFunctionOptions { PollingInterval = 50 }, arguments);

    public async Task UntilTextAsync(string selector, string pattern)
    {
        try
        {
            await UntilAsync("(s, pattern) => new RegExp(pattern).test(document.querySelector(s)?.textContent ?? '')", selector, pattern);
        }
        catch (WaitTaskTimeoutException)
        {
            Assert.Fail($"{selector} never matched {pattern}. The page reads: {await TextAsync("body")}");
        }
    }

    public async Task EnterAsync(string selector, string text)
    {
        await Page.FocusAsync(selector);
        await Page.Keyboard.SendCharacterAsync(text);
        await Page.Keyboard.PressAsync("Enter");
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Browser.DisposeAsync();
        Assert.Empty(_errors);
    }
}
