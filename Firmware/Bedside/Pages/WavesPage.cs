namespace NanoMonitor.Firmware.Bedside.Pages;

/// <summary>The beat-to-beat screen: nothing but the live waves.</summary>
internal sealed class WavesPage(PageContext context) : Page(context, ScreenId.Waves)
{
    public override Page OnNext() => new TrendPage(Context);

    public override Page OnSelect() => new MenuPage(Context, MenuItems.Main(State.Settings), "Menu");
}
