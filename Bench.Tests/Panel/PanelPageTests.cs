using BigGustave;
using NanoMonitor.Bench.Tests.Records;
using NanoMonitor.Bench.Tests.Replay;
using NanoMonitor.Bench.Tests.Support;

namespace NanoMonitor.Bench.Tests.Panel;

/// <summary>The front panel in a real browser.</summary>
public class PanelPageTests
{
    private const string Markup = "<img src=x class=injected>";

    // Listens to whatever the page sends to the speakers.
    private const string Microphone = """
        const connect = AudioNode.prototype.connect;
        AudioNode.prototype.connect = function (target) {
          if (target instanceof AudioDestinationNode) connect.call(this, window.ear = new AnalyserNode(this.context, { fftSize: 8192 }));
          return connect.call(this, target);
        };
        window.heardHz = () => {
          const levels = new Float32Array(ear.frequencyBinCount);
          ear.getFloatFrequencyData(levels);
          const loudest = Math.max(...levels);
          return loudest < -80 ? 0 : levels.indexOf(loudest) * ear.context.sampleRate / ear.fftSize;
        };
        """;

    [SkippableFact]
    public async Task A_shrunken_ecg_asks_for_the_leads_and_says_why_and_a_stopped_heart_alarms()
    {
        await using var tab = await BrowserTab.LaunchAsync();
        await using var tool = await ServingTool.StartAsync("run", "--speed", "10");
        await tab.OpenAsync(tool.Address);
        await tab.UntilTextAsync("#verdict", "No alarm");
        await tab.UntilTextAsync("#evidence .ecg", "^(79|80|81)bpm");

        await tab.Page.ClickAsync("#scenes button:nth-child(1)");
        await tab.UntilTextAsync("#verdict", "^Check ECG leads.*ASYSTOLE withheld.*regular pulse of (79|80|81)");
        Assert.DoesNotContain("asystole raised", tool.Output);

        await tab.Page.ClickAsync("#scenes button:nth-child(2)");
        await tab.UntilTextAsync("#verdict.high", "^ASYSTOLE");
        await tool.PrintedAsync("asystole raised");

        Assert.All(tab.Requests, url => Assert.Matches($"^({tool.Address}|data:)", url));
        await tool.StopAsync();
        await tab.UntilTextAsync("#problem", "The monitor has stopped");
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task The_controls_change_the_patient_and_the_console_answers()
    {
        await using var tab = await BrowserTab.LaunchAsync();
        await using var tool = await ServingTool.StartAsync("run", "--speed", "10");
        await tab.OpenAsync(tool.Address);
        await tab.UntilTextAsync("#verdict", "No alarm");

        await tab.Page.FocusAsync("#control-rate");
        await tab.Page.Keyboard.PressAsync("PageUp");
        await tab.UntilTextAsync("#evidence .ecg", "^10[789]bpm");
        await tab.Page.ClickAsync("#control-lead1_off");
        await tab.UntilTextAsync("#events", "One lead off");
        await tab.Page.SelectAsync("#control-rhythm", "4");
        await tab.UntilTextAsync("#verdict.high", "V-FIB");

        await tab.EnterAsync("#line", "ALARM:ACTIVE?");
        await tab.UntilTextAsync("#transcript", @"\bvf\b");
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task At_any_width_the_screen_stays_in_sight_beside_the_control_in_use()
    {
        const string BothAreInSight = """
            () => {
              const control = document.getElementById('control-mains');
              control.focus();
              const isOnTop = element => {
                const { left, top, width, height } = element.getBoundingClientRect();
                return [0.1, 0.9].every(part => document.elementFromPoint(left + width / 2, top + height * part) === element);
              };
              return isOnTop(control) && isOnTop(document.getElementById('lcd')) && document.documentElement.scrollWidth <= innerWidth;
            }
            """;
        await using var tab = await BrowserTab.LaunchAsync();
        await using var tool = await ServingTool.StartAsync("run");
        foreach (var (width, height) in new[] { (1366, 700), (1024, 700), (768, 1024), (375, 667), (667, 375) })
        {
            await tab.Page.SetViewportAsync(new() { Width = width, Height = height });
            await tab.OpenAsync(tool.Address);
            await tab.UntilTextAsync("#controls", "Mains hum");
            Assert.True(await tab.Page.EvaluateFunctionAsync<bool>(BothAreInSight), $"At {width} x {height}");
        }
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task A_capital_letter_presses_its_button_and_a_fast_monitor_says_why_it_is_silent()
    {
        await using var tab = await BrowserTab.LaunchAsync();
        await using var tool = await ServingTool.StartAsync("run", "--speed", "10", "--control", "rhythm=asystole");
        await tab.OpenAsync(tool.Address);
        await tab.UntilTextAsync("#sound", "Sound needs real time");
        await tab.UntilTextAsync("#verdict.high", "^ASYSTOLE");
        await tab.Page.SelectAsync("#control-rhythm", "0");
        await tab.UntilTextAsync("#verdict", "stays latched");

        await tab.Page.FocusAsync("#restart");
        await tab.Page.Keyboard.PressAsync("A");

        await tab.UntilTextAsync("#verdict", "No alarm");
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task The_buttons_reach_their_pins_and_the_buzzer_reaches_the_speakers()
    {
        await using var tab = await BrowserTab.LaunchAsync();
        await using var tool = await ServingTool.StartAsync("run", "--fixture");
        await tab.Page.EvaluateExpressionOnNewDocumentAsync(Microphone);
        await tab.OpenAsync(tool.Address);
        await tab.UntilTextAsync("#source", "Factory fixture");
        await tab.EnterAsync("#line", "FACT:MODE ON;:FACT:MODE?");
        await tab.UntilTextAsync("#transcript", @"\n1\n$");

        foreach (var (button, bit) in new[] { ("#alarm", 1), ("#next", 2), ("#select", 4) })
        {
            await tab.Page.ClickAsync(button);
            for (int second = 0; second < 2; second++)
            {
                await tab.UntilTextAsync("#clock", $"^(?!{await tab.TextAsync("#clock")})");
            }

            await tab.EnterAsync("#line", "FACT:BUTT?");
            await tab.UntilTextAsync("#transcript", $@"\n0,{bit}\n$");
        }

        await tab.Page.ClickAsync("#sound");
        await tab.EnterAsync("#line", "FACT:BUZZ 880");
        await tab.UntilAsync("() => Math.abs(heardHz() - 880) < 10");
        await tab.EnterAsync("#line", "FACT:BUZZ 0");
        await tab.UntilAsync("() => heardHz() === 0");
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task A_recording_plays_to_its_end_and_the_canvas_holds_the_lcds_own_pixels()
    {
        await using var tab = await BrowserTab.LaunchAsync();
        using var folder = new TempFolder();
        string record = folder.WriteRecord("arrest", 30, flatFrom: 20);
        await using var tool = await ServingTool.StartAsync("run", record, "--speed", "10", "--screen", folder.PathOf("lcd.png"));
        await tab.OpenAsync(tool.Address);
        await tab.UntilTextAsync("#problem", "The recording has ended");
        await tab.UntilTextAsync("#verdict.high", "^ASYSTOLE");
        await tool.StopAsync();
        await tab.UntilTextAsync("#problem", "The monitor has stopped");

        string canvas = await tab.Page.EvaluateExpressionAsync<string>("document.getElementById('lcd').toDataURL().split(',')[1]");
        var (shown, saved) = (Png.Open(Convert.FromBase64String(canvas)), Png.Open(folder.PathOf("lcd.png")));
        static int[] Colours(Png image, int scale) =>
        [
            .. Enumerable.Range(0, 320 * 240).Select(i => image.GetPixel(i % 320 * scale, i / 320 * scale))
                .Select(pixel => (pixel.R << 16) | (pixel.G << 8) | pixel.B),
        ];

        Assert.Equal(Colours(saved, 2), Colours(shown, 1));
        Assert.InRange(Colours(shown, 1).Distinct().Count(), 4, int.MaxValue);
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task Markup_in_a_recording_or_on_the_console_is_shown_as_text_and_a_bad_recording_changes_nothing()
    {
        await using var tab = await BrowserTab.LaunchAsync();
        using var folder = new TempFolder();
        string record = folder.WriteRecord("a", 300, lead: $"ECG {Markup}");
        string broken = folder.Write("b.hea", $"b 1 250 {Markup}\n");
        await using var tool = await ServingTool.StartAsync("run", record, broken);
        await tab.OpenAsync(tool.Address);

        await tab.UntilTextAsync("#inputs", Markup);
        await tab.EnterAsync("#line", Markup);
        await tab.UntilTextAsync("#transcript", Markup);
        await tab.Page.SelectAsync("#source", "b");
        await tab.UntilTextAsync("#problem", @"b\.hea: ");
        Assert.Empty(await tab.Page.QuerySelectorAllAsync("img"));
        Assert.Equal("a", await tab.Page.EvaluateExpressionAsync<string>("document.getElementById('source').value"));

        await tab.Page.SelectAsync("#source", "Synthetic patient");
        await tab.UntilTextAsync("#scenes", "Stop the heart");
    }
}
