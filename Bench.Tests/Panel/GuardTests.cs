using System.Net;
using System.Net.Sockets;
using System.Net.WebSockets;
using System.Text;
using System.Text.Json;
using NanoMonitor.Bench.Panel;
using NanoMonitor.Bench.Tests.Support;

namespace NanoMonitor.Bench.Tests.Panel;

/// <summary>What the panel's server refuses. Every request goes to a server that the test has started.</summary>
public class GuardTests
{
    [Theory]
    [InlineData("/", "Host", "localhost", HttpStatusCode.OK)]
    [InlineData("/", "Host", "rebound.example", HttpStatusCode.Forbidden)]
    [InlineData("/", "Host", "127.0.0.1.rebound.example", HttpStatusCode.Forbidden)]
    [InlineData("/", "Origin", "http://other.example", HttpStatusCode.Forbidden)]
    [InlineData("/", "Origin", "null", HttpStatusCode.Forbidden)]
    [InlineData("/", "Sec-Fetch-Site", "cross-site", HttpStatusCode.OK)]
    [InlineData("/panel.js", "Sec-Fetch-Site", "cross-site", HttpStatusCode.Forbidden)]
    [InlineData("/panel.js", "Sec-Fetch-Site", "same-site", HttpStatusCode.Forbidden)]
    [InlineData("/panel.js", "Sec-Fetch-Site", "same-origin", HttpStatusCode.OK)]
    [InlineData("/live", "Sec-Fetch-Site", "same-origin", HttpStatusCode.BadRequest)]
    [InlineData("/nanomon.dll", "Sec-Fetch-Site", "same-origin", HttpStatusCode.NotFound)]
    public async Task Only_the_page_itself_is_answered(string path, string header, string value, HttpStatusCode expected)
    {
        await using var tool = await ServingTool.StartAsync("run");
        using var client = tool.Client();
        client.DefaultRequestHeaders.Add(header, value);

        using var response = await client.GetAsync(path);

        Assert.Equal(expected, response.StatusCode);
        Assert.Matches("default-src 'self'.*frame-ancestors 'none'", response.Headers.GetValues("Content-Security-Policy").Single());
    }

    [Theory]
    [InlineData("http://other.example")]
    [InlineData("http://127.0.0.1:1")]
    [InlineData("null")]
    public async Task Another_origin_cannot_open_the_live_socket(string origin)
    {
        await using var tool = await ServingTool.StartAsync("run");

        var refusal = await Assert.ThrowsAsync<WebSocketException>(() => ConnectAsync(tool, origin));

        Assert.Contains("403", refusal.Message);
    }

    [Theory]
    [InlineData("not json", 1)]
    [InlineData("""{"action":"control","text":"rate","value":1e99}""", 1)]
    [InlineData("[", 20_000)]
    public async Task Rubbish_ends_its_own_connection_and_no_other(string piece, int repeats)
    {
        await using var tool = await ServingTool.StartAsync("run");
        using var page = await ConnectAsync(tool);
        using var other = await ConnectAsync(tool);

        await SendAsync(other, string.Concat(Enumerable.Repeat(piece, repeats)));
        await Assert.ThrowsAsync<WebSocketException>(() => StateAsync(other, _ => false));

        await SendAsync(page, """{"action":"speed","value":2}""");
        Assert.Equal(80, Control(await StateAsync(page, state => state.GetProperty("speed").GetInt32() == 2), "rate"));
    }

    [Fact]
    public async Task Unknown_requests_are_ignored_and_values_are_kept_in_range()
    {
        await using var tool = await ServingTool.StartAsync("run");
        using var page = await ConnectAsync(tool);
        string[] requests =
        [
            "null", "{}", """{"action":"press"}""", """{"action":"press","text":"power"}""", """{"action":"scene","value":-1}""",
            """{"action":"source","value":99}""", """{"action":"control","text":"nothing"}""", """{"action":"speed","value":-5}""",
            """{"action":"control","text":"rate","value":100000}""",
        ];

        foreach (string request in requests)
        {
            await SendAsync(page, request);
        }

        var after = await StateAsync(page, state => Control(state, "rate") != 80);
        Assert.Equal((300, 1), (Control(after, "rate"), after.GetProperty("speed").GetInt32()));
    }

    [Theory]
    [InlineData("--port")]
    [InlineData("--console-port")]
    public async Task A_port_in_use_is_explained(string option)
    {
        using var occupant = Occupy(out int port);

        var run = await ToolRun.Of("run", "--seconds", "1", option, $"{port}", option == "--port" ? "--console-port" : "--port", "0");

        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Matches($@"^Port {port} is in use.* give {option} another number.*\s*$", run.Error);
    }

    [Fact]
    public async Task Unless_a_port_is_asked_for_a_busy_one_gives_way_to_a_free_one_on_the_loopback()
    {
        using var occupant = Occupy(out int usualPort);

        await using var host = await LocalWebHost.StartAsync(null, usualPort, ["panel.html"], _ => { });

        Assert.Equal("127.0.0.1", new Uri(host.Address).Host);
        Assert.NotEqual(usualPort, new Uri(host.Address).Port);
    }

    [Fact]
    public async Task The_console_port_answers_a_terminal_and_hangs_up_on_a_browsers_post()
    {
        await using var tool = await ServingTool.StartAsync("run", "--console-port", "0");
        var address = IPEndPoint.Parse(await tool.PrintedAsync(@"Console: (127\.0\.0\.1:\d+)\s"));
        async Task<string> AskAsync(string text)
        {
            using var client = new TcpClient();
            await client.ConnectAsync(address);
            await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(text));
            using var reader = new StreamReader(client.GetStream());
            return await reader.ReadLineAsync().WaitAsync(ServingTool.Patience);
        }

        Assert.Null(await AskAsync("POST / HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\nSET tachy_limit,200\n*IDN?\n"));
        Assert.Equal("140", await AskAsync("SET? tachy_limit\n"));
    }

    private static TcpListener Occupy(out int port)
    {
        var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        port = ((IPEndPoint)listener.LocalEndpoint).Port;
        return listener;
    }

    private static async Task<ClientWebSocket> ConnectAsync(ServingTool tool, string origin = null)
    {
        var socket = new ClientWebSocket { Options = { Proxy = null } };
        socket.Options.SetRequestHeader("Origin", origin ?? $"http://{tool.Address.Authority}");
        await socket.ConnectAsync(new Uri($"ws://{tool.Address.Authority}/live"), CancellationToken.None);
        return socket;
    }

    private static Task SendAsync(ClientWebSocket socket, string text) =>
        socket.SendAsync(Encoding.UTF8.GetBytes(text), WebSocketMessageType.Text, endOfMessage: true, CancellationToken.None);

    private static async Task<JsonElement> StateAsync(ClientWebSocket socket, Func<JsonElement, bool> isAwaited)
    {
        using var deadline = new CancellationTokenSource(ServingTool.Patience);
        byte[] buffer = new byte[1 << 20];
        for (int length = 0; ;)
        {
            var part = await socket.ReceiveAsync(buffer.AsMemory(length), deadline.Token);
            length += part.Count;
            if (part is { EndOfMessage: true, MessageType: WebSocketMessageType.Text }
                && JsonSerializer.Deserialize<JsonElement>(buffer.AsSpan(0, length)) is var state && isAwaited(state))
            {
                return state;
            }

            length = part.EndOfMessage ? 0 : length;
        }
    }

    private static int Control(JsonElement state, string name) => state.GetProperty("controls").GetProperty(name).GetInt32();
}
