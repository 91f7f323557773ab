using NanoMonitor.Firmware.Core.Hardware;

namespace NanoMonitor.Virtual.Bedside;

/// <summary>The virtual board's LCD, buzzer and buttons.</summary>
public sealed class BedsideModels(VirtualClock clock)
{
    public readonly Ili9341Model Lcd = new(clock);
    public readonly BuzzerModel Buzzer = new(clock);
    public readonly ButtonModel AlarmButton = new(clock);
    public readonly ButtonModel NextButton = new(clock);
    public readonly ButtonModel SelectButton = new(clock);

    public void Connect(BoardHardware hardware)
    {
        hardware.Lcd = Lcd;
        hardware.LcdDataCommand = Lcd.DataCommand;
        hardware.Buzzer = Buzzer;
        hardware.AlarmButton = AlarmButton;
        hardware.NextButton = NextButton;
        hardware.SelectButton = SelectButton;
    }
}
