using NanoMonitor.Virtual.Bedside;

namespace NanoMonitor.Bench.Panel;

/// <summary>Presses the three buttons one at a time. Clicks can come faster than the firmware tells presses apart, so they queue.</summary>
internal sealed class Finger(BedsideModels bedside)
{
    private const int MaxWaiting = 8;

    private readonly Queue<ButtonModel> _waiting = new();
    private long _freeAtMs;

    /// <param name="name"><c>alarm</c>, <c>next</c> or <c>select</c>.</param>
    public void Press(string name)
    {
        var button = name switch
        {
            "alarm" => bedside.AlarmButton,
            "next" => bedside.NextButton,
            "select" => bedside.SelectButton,
            _ => null,
        };
        if (button is not null && _waiting.Count < MaxWaiting)
        {
            _waiting.Enqueue(button);
        }
    }

    public void Service(long nowMs)
    {
        if (nowMs >= _freeAtMs && _waiting.TryDequeue(out var button))
        {
            button.Press();
            _freeAtMs = nowMs + (2 * ButtonModel.TapMs);
        }
    }
}
