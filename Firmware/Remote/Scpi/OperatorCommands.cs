using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Firmware.Remote.Scpi;

/// <summary>What an operator may do from afar. Acknowledging an alarm is not among it: that takes someone at the bedside.</summary>
internal sealed class OperatorCommands(MonitorState state)
{
    // A script must not be able to chain pauses into silence, so the sound gets a minute between them.
    private const int PauseSpacingMs = AlarmManager.AudioPauseMs + 60_000;

    // Nor zeros, each of which excuses an open line for a minute.
    private const int ZeroSpacingMs = 120_000;

    // Nor changes of category, each of which makes the detectors start afresh. A few in a row are allowed, to undo a slip.
    private const int CategorySpacingMs = 60_000;
    private const int CategoryChangesInARow = 3;

    private const int LowestCuffMmHg = 10;
    private const int HighestCuffMmHg = 300;

    private long _pausedMs = -PauseSpacingMs;
    private long _zeroedMs = -ZeroSpacingMs;
    private long _categorySpentUntilMs;

    private string ZeroOutcome => state.ArterialZeroRequested ? "waiting" : state.ArterialZeroRefused ? "refused" : "taken";

    /// <summary>Changes the setting that the first argument names to the second.</summary>
    public static void Change(SettingGroup group, Request request)
    {
        Setting? setting = Find(group, request);
        if (setting == null)
        {
            return;
        }

        bool isSwitch = setting.Choices != null && setting.Choices[0] == "off";
        string text = request.Arguments[1].ToLower();
        text = text switch
        {
            "0" when isSwitch => "off",
            "1" when isSwitch => "on",
            _ => setting.Choices == null ? Request.PlainDecimal(text) : text,
        };
        if (setting.TryParse(text, out int value))
        {
            request.Fail(group.Change(setting, value) ? ScpiError.None : ScpiError.SettingsConflict);
        }
        else if (setting.Choices != null)
        {
            request.Fail(ScpiError.IllegalParameterValue);
        }
        else
        {
            request.Fail(Setting.TryParseNumber(text, setting.InTenths, out _) ? ScpiError.DataOutOfRange : ScpiError.DataTypeError);
        }
    }

    public void Run(Request request, long nowMs)
    {
        MonitorSettings settings = state.Settings;
        switch (request.Command)
        {
            case Command.SetDate:
                SetDate(request, nowMs / 1000);
                break;
            case Command.SetTime:
                SetTime(request, nowMs / 1000);
                break;
            case Command.PauseAudio:
                PauseAudio(request, nowMs);
                break;
            case Command.EnterCuffPressure:
                EnterCuffPressure(request, nowMs);
                break;
            case Command.ZeroPressure:
                Zero(request, nowMs);
                break;
            case Command.ZeroOutcome:
                request.Reply = _zeroedMs < 0 ? "none" : ZeroOutcome;
                break;
            case Command.Set when settings.Find(request.Arguments[0]) == settings.Category:
                ChangeCategory(request, nowMs);
                break;
            case Command.Set:
                Change(settings, request);
                break;
            case Command.Get or Command.GetCalibration:
                Setting? setting = Find(request.Command == Command.Get ? settings : state.Calibration, request);
                request.Reply = setting?.Format(setting.Value);
                break;
            case Command.SettingRange:
                string? range = Find(settings, request)?.DescribeRange();
                request.Reply = range == null ? null : "\"" + range + "\"";
                break;
            case Command.SettingNames:
                request.Operation = Listing.OfValues(settings.All.Length, place => state.Settings.All[(int)place].Name);
                break;
            case Command.SettingDefaults:
                settings.ResetAll();
                break;
            default:
                request.Operation = List(request.Command == Command.SettingList ? settings.All : state.Calibration.All);
                break;
        }
    }

    private static Setting? Find(SettingGroup group, Request request)
    {
        Setting? setting = group.Find(request.Arguments[0]);
        request.Fail(setting == null ? ScpiError.IllegalParameterValue : ScpiError.None);
        return setting;
    }

    private static Listing List(Setting[] settings) => Listing.OfLines(0, settings.Length, place =>
    {
        Setting setting = settings[(int)place];
        return setting.Name + " " + setting.Format(setting.Value) + " (" + setting.DescribeRange() + ")";
    });

    private void SetDate(Request request, long uptimeSeconds)
    {
        if (request.TryNumber(0, Calendar.FirstYear, Calendar.LastYear, out int year) && request.TryNumber(1, 1, 12, out int month)
            && request.TryNumber(2, 1, Calendar.DaysInMonth(year, month), out int day))
        {
            SetClock(Calendar.StartOfDay(year, month, day) + (ClockSeconds(uptimeSeconds) % Calendar.DaySeconds), uptimeSeconds);
        }
    }

    private void SetTime(Request request, long uptimeSeconds)
    {
        if (request.TryNumber(0, 0, 23, out int hour) && request.TryNumber(1, 0, 59, out int minute)
            && request.TryNumber(2, 0, 59, out int second))
        {
            long midnight = ClockSeconds(uptimeSeconds) / Calendar.DaySeconds * Calendar.DaySeconds;
            SetClock(midnight + (hour * 3600) + (minute * 60) + second, uptimeSeconds);
        }
    }

    private long ClockSeconds(long uptimeSeconds) =>
        state.PowerOnUnixSeconds == 0 ? Calendar.FirstSecond : state.PowerOnUnixSeconds + uptimeSeconds;

    private void SetClock(long unixSeconds, long uptimeSeconds)
    {
        state.PowerOnUnixSeconds = unixSeconds - uptimeSeconds;
        state.Log.Add(EventKind.ClockSet, 0, Reason.None, 0);
    }

    private void PauseAudio(Request request, long nowMs)
    {
        if (nowMs - _pausedMs < PauseSpacingMs || state.Alarms.AudioPausedUntilMs > nowMs)
        {
            request.Fail(ScpiError.SettingsConflict);
            return;
        }

        _pausedMs = nowMs;
        state.Alarms.PauseAudio();
    }

    private void Zero(Request request, long nowMs)
    {
        if (state.ArterialZeroRefused || nowMs - _zeroedMs >= ZeroSpacingMs || request.Fail(ScpiError.SettingsConflict))
        {
            _zeroedMs = nowMs;
            state.ArterialZeroRequested = true;
        }
    }

    private void ChangeCategory(Request request, long nowMs)
    {
        Setting category = state.Settings.Category;
        if (category.TryParse(request.Arguments[1], out int wanted) && wanted != category.Value)
        {
            long spentUntilMs = (_categorySpentUntilMs > nowMs ? _categorySpentUntilMs : nowMs) + CategorySpacingMs;
            if (spentUntilMs - nowMs > CategoryChangesInARow * CategorySpacingMs ||
                (state.Alarms.ActiveMask & AlarmCatalog.ArrestMask) != 0)
            {
                request.Fail(ScpiError.SettingsConflict);
                return;
            }

            _categorySpentUntilMs = spentUntilMs;
        }

        Change(state.Settings, request);
    }

    private void EnterCuffPressure(Request request, long nowMs)
    {
        if (request.TryNumber(0, LowestCuffMmHg, HighestCuffMmHg, out int systolic)
            && request.TryNumber(1, LowestCuffMmHg, systolic - 1, out int diastolic))
        {
            state.Vitals.CuffSystolicMmHg.Set(systolic, nowMs);
            state.Vitals.CuffDiastolicMmHg.Set(diastolic, nowMs);
        }
    }
}
