using nanoFramework.TestFramework;
using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Dsp.Timing;

namespace NanoMonitor.Firmware.Tests.Dsp;

[TestClass]
public class SampleClockTests
{
    private const int NominalUs = 20_000;
    private const int DelayUs = 50_000;

    [TestMethod]
    [DataRow(19_600)]
    [DataRow(20_000)]
    [DataRow(20_400)]
    public void A_clock_two_per_cent_off_is_learnt_within_a_minute(int trueIntervalUs)
    {
        var chip = new Chip(trueIntervalUs);
        chip.Run(60);
        Assert.IsTrue(IntMath.Abs((chip.Clock.IntervalQ12Us >> 12) - trueIntervalUs) < trueIntervalUs / 400);
        Assert.IsTrue(IntMath.Abs(chip.ErrorUs) < NominalUs / 2);
        Assert.AreEqual(1, chip.Gaps);
    }

    [TestMethod]
    public void A_backlog_is_not_taken_for_the_present()
    {
        var chip = new Chip(NominalUs) { Backlog = 15 };
        chip.Run(10);
        Assert.IsTrue(IntMath.Abs(chip.ErrorUs) <= NominalUs / 2);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void Lost_samples_become_a_gap_whether_or_not_they_are_announced(bool isAnnounced)
    {
        var chip = new Chip(NominalUs);
        chip.Run(5);
        chip.Lose(25);
        chip.Clock.IsBroken = isAnnounced;
        chip.Run(1);
        Assert.AreEqual(2, chip.Gaps);
        Assert.IsTrue(IntMath.Abs(chip.ErrorUs) <= NominalUs / 2);
    }

    [TestMethod]
    public void One_late_reading_of_the_master_clock_moves_little()
    {
        var chip = new Chip(NominalUs);
        chip.Run(20);
        chip.LateUs = 100_000;
        chip.Drain();
        chip.Drain();
        chip.LateUs = 0;
        for (int i = 0; i < 20; i++)
        {
            chip.Drain();
            Assert.IsTrue(IntMath.Abs(chip.ErrorUs) < 2 * NominalUs);
        }

        Assert.AreEqual(1, chip.Gaps);
    }

    [TestMethod]
    public void A_batch_that_was_dated_far_too_late_costs_a_gap_and_no_more()
    {
        var chip = new Chip(NominalUs);
        chip.Run(10);
        chip.LateUs = 300_000;
        chip.Run(1);
        chip.LateUs = 0;
        chip.Run(5);
        int gaps = chip.Gaps;
        chip.Run(10);

        Assert.AreEqual(gaps, chip.Gaps);
        Assert.IsTrue(IntMath.Abs(chip.ErrorUs) < 2 * NominalUs);
    }

    /// <summary>A front-end whose samples are their own true times, drained about every 240 ms.</summary>
    private sealed class Chip
    {
        public readonly SampleClock Clock;
        public int Backlog;
        public int LateUs;
        public int Gaps;

        private readonly Signal _signal = new(64, NominalUs);
        private readonly int _intervalUs;
        private int _nowUs = 1_000_000;
        private int _nextUs = 1_003_000;
        private long _lastDateUs;

        public Chip(int intervalUs)
        {
            _intervalUs = intervalUs;
            Clock = new SampleClock(_signal, NominalUs, DelayUs);
        }

        public int ErrorUs => (int)_signal.TimeUsAt(_signal.Count - 1) - _signal.Samples[(int)(_signal.Count - 1) & _signal.Mask];

        public void Run(int seconds)
        {
            for (int endUs = _nowUs + (seconds * 1_000_000); _nowUs < endUs;)
            {
                Drain();
            }
        }

        public void Lose(int samples)
        {
            _nowUs += samples * _intervalUs;
            _nextUs += samples * _intervalUs;
        }

        public void Drain()
        {
            _nowUs += 237_000;
            int waiting = ((_nowUs - _nextUs) / _intervalUs) + 1;
            long runStart = _signal.RunStart;
            if (!Clock.OnBatch(waiting, _nowUs + LateUs))
            {
                _nextUs += waiting * _intervalUs;
                return;
            }

            Gaps += _signal.RunStart == runStart ? 0 : 1;
            for (int i = Backlog; i < waiting; i++, _nextUs += _intervalUs)
            {
                Assert.IsTrue(_signal.TimeUsAt(_signal.Count) > _lastDateUs, "Time ran backwards.");
                _lastDateUs = _signal.TimeUsAt(_signal.Count);
                _signal.Append(_nextUs - DelayUs);
            }
        }
    }
}
