using System.Runtime.InteropServices;
using NanoMonitor.Bench.Cli;

// A terminal that closes ends a command as Ctrl+C does, with its files complete or taken away.
using var hangUp = new CancellationTokenSource();
using var registration = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
{
    signal.Cancel = true;
    hangUp.Cancel();
});
return await BenchCli.RunAsync(args, Console.Out, Console.Error, hangUp.Token);
