using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using NanoMonitor.Bench.Cli;

namespace NanoMonitor.Bench.Panel;

/// <summary>Serves one of the tool's pages on 127.0.0.1, to that page alone: other sites open in the same browser are refused.</summary>
internal sealed class LocalWebHost(WebApplication app) : IAsyncDisposable
{
    private const string ContentPolicy =
        "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    private const string Refusal = "This page answers only itself, at 127.0.0.1 or localhost.";

    private static readonly string[] LocalNames = ["127.0.0.1", "localhost"];
    private static readonly string[] SharedAssets = ["bench.css", "bench.js"];

    public string Address => app.Urls.Single() + "/";

    public static Option<int?> PortOption(string name, string description) => new(name)
    {
        Description = $"{description} 0 takes any free port.",
        HelpName = "n",
        CustomParser = result =>
        {
            if (!ushort.TryParse(result.Tokens.Single().Value, out ushort port))
            {
                result.AddError($"{name} takes a port from 0 to {ushort.MaxValue}.");
            }

            return port;
        },
    };

    public static BenchException PortProblem(string option, int port, Exception cause)
    {
        string problem = cause.GetBaseException() is SocketException { SocketErrorCode: SocketError.AddressAlreadyInUse }
            ? $"Port {port} is in use, perhaps by another nanomon. Stop that program, or give"
            : $"Cannot listen on port {port}: {cause.GetBaseException().Message.TrimEnd('.')}. Give";
        return new BenchException($"{problem} {option} another number (0 takes any free port).", cause);
    }

    /// <param name="port">The user's choice. With none, the usual port is tried and then any free one.</param>
    /// <param name="usualPort">The page's own.</param>
    /// <param name="assets">The page, then the files of its own that it loads.</param>
    /// <param name="mapRoutes">Adds what the page asks for.</param>
    public static async Task<LocalWebHost> StartAsync(int? port, int usualPort, string[] assets, Action<IEndpointRouteBuilder> mapRoutes)
    {
        var app = Build(port ?? usualPort, assets);
        mapRoutes(app);
        try
        {
            await app.StartAsync();
            return new LocalWebHost(app);
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            await app.DisposeAsync();
            return port is { } chosen ? throw PortProblem("--port", chosen, failure) : await StartAsync(0, usualPort, assets, mapRoutes);
        }
    }

    public async ValueTask DisposeAsync()
    {
        // An open page would otherwise hold the tool up.
        await app.StopAsync(new CancellationToken(canceled: true));
        await app.DisposeAsync();
    }

    private static WebApplication Build(int port, string[] assets)
    {
        // The empty builder reads no environment variable or settings file that could add another address.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(server => server.Listen(IPAddress.Loopback, port));
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, CommandLifetime>();
        var app = builder.Build();
        app.Use(Guard);
        app.UseWebSockets();

        foreach (string asset in assets.Concat(SharedAssets))
        {
            new FileExtensionContentTypeProvider().TryGetContentType(asset, out string? type);
            app.MapGet(asset == assets[0] ? "/" : $"/{asset}", () => Results.Text(Assets.ReadText(asset), $"{type}; charset=utf-8"));
        }

        return app;
    }

    private static Task Guard(HttpContext context, RequestDelegate next)
    {
        var (request, response) = (context.Request, context.Response);
        response.Headers.ContentSecurityPolicy = ContentPolicy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";

        // A browser leaves Origin off a plain GET, but says where it came from in Sec-Fetch-Site. A link to the page itself is harmless.
        bool isOwn = LocalNames.Contains(request.Host.Host, StringComparer.OrdinalIgnoreCase)
            && request.Headers.Origin.All(origin => origin == $"http://{request.Host}")
            && (request.Path == "/" || request.Headers["Sec-Fetch-Site"].All(site => site is "same-origin" or "none"));
        return isOwn ? next(context) : Results.Text(Refusal, statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(context);
    }

    /// <summary>Leaves Ctrl+C to the command.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
