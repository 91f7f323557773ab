using NanoMonitor.Bench.Cli;

namespace NanoMonitor.Bench.Factory;

/// <summary>The person at the fixture.</summary>
internal interface IOperator
{
    bool Confirm(string question);

    void Instruct(string instruction);
}

/// <summary>An operator at the station's keyboard. Only a yes is a yes: an empty line asks again.</summary>
internal sealed class KeyboardOperator(TextReader keyboard, TextWriter screen, CancellationToken cancellation) : IOperator
{
    public bool Confirm(string question)
    {
        while (true)
        {
            screen.WriteLine($">>> {question} [y/n]");

            // The console's reader cannot be cancelled, so it is left waiting on a thread of its own.
            string answer = Task.Run(keyboard.ReadLine, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult()
                ?? throw new BenchException("the operator's input ended");
            if (answer.Trim().ToUpperInvariant() is ("Y" or "YES" or "N" or "NO") and var word)
            {
                return word[0] == 'Y';
            }
        }
    }

    public void Instruct(string instruction) => screen.WriteLine($">>> {instruction}");
}
