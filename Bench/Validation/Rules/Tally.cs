namespace NanoMonitor.Bench.Validation.Rules;

/// <summary>Named counts, which add up over records.</summary>
internal sealed class Tally
{
    private readonly Dictionary<string, double> _counts = [];

    public double this[string name] => _counts.GetValueOrDefault(name);

    public static Tally Sum(IEnumerable<Tally> tallies)
    {
        var sum = new Tally();
        foreach (var (name, count) in tallies.SelectMany(tally => tally._counts))
        {
            sum.Add(name, count);
        }

        return sum;
    }

    public void Add(string name, double amount = 1) => _counts[name] = this[name] + amount;

    public void AddIf(bool condition, string name) => Add(name, condition ? 1 : 0);
}
