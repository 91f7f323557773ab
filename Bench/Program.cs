using NanoMonitor.Bench.Cli;

return await BenchCli.RunAsync(args, Console.Out, Console.Error);
