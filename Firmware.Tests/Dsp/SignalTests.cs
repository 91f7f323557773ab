using nanoFramework.TestFramework;
using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Firmware.Tests.Dsp;

[TestClass]
public class SignalTests
{
    [TestMethod]
    public void Blocks_stop_at_the_end_of_the_ring()
    {
        var signal = Filled(6);
        var reader = new SignalReader(signal);
        Assert.AreEqual(6, reader.Next(100));
        for (int i = 0; i < 5; i++)
        {
            signal.Append(i);
        }

        Assert.AreEqual(2, reader.Next(100));
        Assert.AreEqual(3, reader.Next(100));
        Assert.AreEqual(0, reader.Offset);
        Assert.IsFalse(reader.AfterGap);
        Assert.AreEqual(0, reader.Next(100));
    }

    [TestMethod]
    public void Lost_samples_are_a_gap_and_keep_their_time()
    {
        var signal = Filled(2);
        var reader = new SignalReader(signal);
        reader.Next(100);
        signal.Skip(40);
        signal.Append(7);

        Assert.AreEqual(1, reader.Next(100));
        Assert.IsTrue(reader.AfterGap);
        Assert.AreEqual(210_000L, signal.TimeUsAt(reader.FirstIndex));
    }

    [TestMethod]
    public void A_reader_that_was_lapped_sees_a_gap()
    {
        var signal = Filled(2);
        var reader = new SignalReader(signal);
        reader.Next(100);
        for (int i = 2; i < 30; i++)
        {
            signal.Append(i);
        }

        reader.Next(100);
        Assert.IsTrue(reader.AfterGap);
        Assert.AreEqual((int)reader.FirstIndex, signal.Samples[reader.Offset]);
    }

    private static Signal Filled(int count)
    {
        var signal = new Signal(8, 5000);
        for (int i = 0; i < count; i++)
        {
            signal.Append(i);
        }

        return signal;
    }
}
