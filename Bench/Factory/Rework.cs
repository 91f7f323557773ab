namespace NanoMonitor.Bench.Factory;

/// <summary>Turns failed steps into parts to look at. Some faults fail several steps and point to what those have in common.</summary>
internal static class Rework
{
    public static List<string> For(BoardResult board)
    {
        var failed = board.With(Outcome.Fail).ToList();
        var chips = board.Steps.Where(step => step.Name is "max30001.identity" or "max30003.identity" or "max86141.identity");
        int silentChips = chips.Count(failed.Contains);
        string? shared = silentChips > 1 && silentChips == chips.Count() ? "the sensors' shared SPI bus (MISO, MOSI, SCK) and supply"
            : silentChips > 1 ? "the chip selects of the chips that failed, which may be swapped"
            : failed.Count(step => step.Name is "max86141.red" or "max86141.ir") == 2 ? "the photodiode and the LEDs' common supply"
            : null;
        return [.. failed.Select(step => step.Part).Prepend(shared).OfType<string>().Distinct()];
    }
}
