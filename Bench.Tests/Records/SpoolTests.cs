using NanoMonitor.Bench.Records;

namespace NanoMonitor.Bench.Tests.Records;

public sealed class SpoolTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(4096)]
    [InlineData(10_001)]
    public void Items_come_back_in_any_order_and_between_additions(int count)
    {
        using var spool = new Spool<(long, bool)>();
        for (int i = 0; i < count; i++)
        {
            spool.Add((i, i % 3 == 0));
            Assert.Equal(i / 2, spool[i / 2].Item1);
        }

        var expected = Enumerable.Range(0, count).Select(i => ((long)i, i % 3 == 0));
        Assert.Equal(expected, spool);
        Assert.Equal(expected.Reverse(), Enumerable.Range(1, count).Select(back => spool[count - back]));
        Assert.Throws<ArgumentOutOfRangeException>(() => spool[count]);
    }
}
