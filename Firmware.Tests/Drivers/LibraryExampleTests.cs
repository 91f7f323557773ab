using System;
using nanoFramework.TestFramework;
using NanoMonitor.Drivers.Hal;
using NanoMonitor.Drivers.Max30003;
using NanoMonitor.Dsp.Ecg;
using NanoMonitor.Dsp.Signals;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Firmware.Tests.Drivers;

/// <summary>The example in docs/libraries.md: Dsp and Drivers without the firmware. A desktop test holds the page to it.</summary>
[TestClass]
public class LibraryExampleTests
{
    [DataRow(60)]
    [DataRow(150)]
    public void The_example_reads_the_heart_rate(int rateBpm)
    {
        var board = new VirtualBoard(new SyntheticPatient { RateBpm = rateBpm });

        int measuredBpm = MeasureRateBpm(board.Hardware.Max30003, board.Clock);

        Assert.IsTrue(measuredBpm >= rateBpm * 95 / 100 && measuredBpm <= rateBpm * 105 / 100, measuredBpm.ToString());
        Assert.AreEqual(0, board.Sensors.Max30003.Violations + board.Sensors.Max30003.FifoOverflows);
    }

    public static int MeasureRateBpm(ISpiDevice spi, IClock clock)
    {
        var chip = new Max30003Driver(spi, clock);
        chip.Reset();
        clock.Sleep(10);
        if (!chip.Configure())
        {
            throw new InvalidOperationException("No MAX30003 answers.");
        }

        for (int tries = 0; !chip.Start(); tries++)
        {
            if (tries == 50)
            {
                throw new InvalidOperationException("The MAX30003 has no clock.");
            }

            clock.Sleep(20);
        }

        var lead = new Signal(256, Max30003Driver.EcgIntervalUs) { State = SensorState.Live };
        var noSecondLead = new Signal(256, Max30003Driver.EcgIntervalUs);
        var analyzer = new EcgAnalyzer(lead, noSecondLead, new PaceMarks());
        for (int elapsedMs = 0; elapsedMs < 10_000; elapsedMs += 40)
        {
            clock.Sleep(40);
            lead.Append(chip.EcgUv, chip.ReadEcg());
            analyzer.Process();
        }

        BeatLog beats = analyzer.Beats;
        return beats.Count < 5 ? 0 : (int)(4 * 60_000 / (beats.At(beats.Count - 1).TimeMs - beats.At(beats.Count - 5).TimeMs));
    }
}
