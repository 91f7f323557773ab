using nanoFramework.TestFramework;
using NanoMonitor.Drivers.Display;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Bedside;

namespace NanoMonitor.Firmware.Tests.Drivers;

[TestClass]
public class Ili9341Tests
{
    [TestMethod]
    public void Every_check_notices_a_lost_set_up_and_a_restart_restores_it()
    {
        var clock = new VirtualClock();
        var chip = new Ili9341Model(clock);
        var lcd = new Ili9341(chip, chip.DataCommand);
        Start(lcd, clock);
        Assert.AreEqual(Ili9341.ExpectedId, lcd.ReadId());
        Assert.AreEqual(3, ChecksPassed(lcd));

        chip.LosePower();
        Assert.AreEqual(0, ChecksPassed(lcd));

        lcd.Restart();
        Start(lcd, clock);
        Assert.AreEqual(3, ChecksPassed(lcd));
        Assert.AreEqual("", chip.FirstViolation);
    }

    [TestMethod]
    public void The_model_objects_to_pixels_beyond_the_window()
    {
        var clock = new VirtualClock();
        var chip = new Ili9341Model(clock);
        var lcd = new Ili9341(chip, chip.DataCommand);
        Start(lcd, clock);
        lcd.Fill(10, 20, 100, 30, 0x1234);
        Assert.AreEqual(0, chip.Violations);

        lcd.Send(2);
        Assert.AreEqual(1, chip.Violations);
    }

    private static void Start(Ili9341 lcd, VirtualClock clock)
    {
        while (!lcd.Start(clock.TimeUs))
        {
            clock.Sleep(10);
        }

        lcd.SwitchOn();
    }

    private static int ChecksPassed(Ili9341 lcd) =>
        (lcd.CheckNextRegister() ? 1 : 0) + (lcd.CheckNextRegister() ? 1 : 0) + (lcd.CheckNextRegister() ? 1 : 0);
}
