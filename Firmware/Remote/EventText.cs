using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Firmware.Remote;

/// <summary>The words for an event, the same on the console and in a recording. Numbers from a later version stay numbers.</summary>
public static class EventText
{
    public static string NameOf(EventKind kind) => kind switch
    {
        EventKind.Raised => "raised",
        EventKind.Cleared => "cleared",
        EventKind.Suppressed => "suppressed",
        EventKind.SettingChanged => "setting",
        EventKind.CalibrationChanged => "calibration",
        EventKind.AudioPaused => "audio_paused",
        EventKind.AudioResumed => "audio_resumed",
        EventKind.Acknowledged => "acknowledged",
        EventKind.NewPatient => "new_patient",
        EventKind.ClockSet => "clock_set",
        EventKind.FactoryMode => "factory_mode",
        _ => ((int)kind).ToString(),
    };

    /// <summary>The alarm or setting that the event is about, or nothing.</summary>
    public static string SubjectOf(MonitorState state, EventKind kind, int subject) =>
        kind <= EventKind.Suppressed ? AlarmCatalog.NameOf((AlarmId)subject) : SettingOf(state, kind, subject)?.Name ?? "";

    /// <summary>An alarm's reason, or a setting's new value.</summary>
    public static string DetailOf(MonitorState state, EventKind kind, int subject, Reason reason, int value)
    {
        Setting? setting = SettingOf(state, kind, subject);
        if (setting != null)
        {
            return value >= setting.Min && value <= setting.Max ? setting.Format(value) : value.ToString();
        }

        return kind == EventKind.FactoryMode ? (value == 0 ? "left" : "entered") : ReasonText.Of(reason, value);
    }

    private static Setting? SettingOf(MonitorState state, EventKind kind, int place)
    {
        Setting[]? group = kind == EventKind.SettingChanged ? state.Settings.All
            : kind == EventKind.CalibrationChanged ? state.Calibration.All
            : null;
        return group != null && place >= 0 && place < group.Length ? group[place] : null;
    }
}
