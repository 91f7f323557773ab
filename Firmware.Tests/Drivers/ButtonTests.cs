using nanoFramework.TestFramework;
using NanoMonitor.Drivers.Buttons;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Bedside;

namespace NanoMonitor.Firmware.Tests.Drivers;

[TestClass]
public class ButtonTests
{
    [TestMethod]
    public void A_button_that_is_down_at_power_on_does_nothing_until_it_is_released()
    {
        var pin = new ButtonModel(new VirtualClock()) { Held = true };
        var button = new Button(pin);
        Assert.AreEqual((int)ButtonEvent.None, (int)button.Poll(0));
        Assert.AreEqual((int)ButtonEvent.None, (int)button.Poll(Button.RepeatAfterMs));

        pin.Held = false;
        button.Poll(1000);
        pin.Held = true;
        Assert.AreEqual((int)ButtonEvent.Pressed, (int)button.Poll(1100));
    }

    [TestMethod]
    public void A_held_button_repeats_until_it_counts_as_stuck()
    {
        var pin = new ButtonModel(new VirtualClock());
        var button = new Button(pin);
        button.Poll(0);
        pin.Held = true;
        button.Poll(0);
        Assert.AreEqual((int)ButtonEvent.None, (int)button.Poll(Button.RepeatAfterMs - 1));
        Assert.AreEqual((int)ButtonEvent.Repeated, (int)button.Poll(Button.RepeatAfterMs));
        Assert.AreEqual((int)ButtonEvent.StuckOrFreed, (int)button.Poll(Button.StuckAfterMs));
        Assert.IsTrue(button.IsStuck);
    }
}
