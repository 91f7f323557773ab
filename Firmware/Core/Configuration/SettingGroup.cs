using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Core.Configuration;

/// <summary>Settings that are listed, logged and stored together.</summary>
public abstract class SettingGroup(EventLog log, EventKind changeKind)
{
    /// <summary>The log and the stored copy know a setting by its place here, so new ones go at the end.</summary>
    public Setting[] All = [];

    /// <summary>Counts changes, so that the screen and the store can tell when they are behind.</summary>
    public int Revision;

    public Setting? Find(string name)
    {
        string wanted = name.ToLower();
        foreach (Setting setting in All)
        {
            if (setting.Name == wanted)
            {
                return setting;
            }
        }

        return null;
    }

    /// <summary>Changes a setting and logs it. False, with nothing changed, if the value is out of bounds or crosses another.</summary>
    public bool Change(Setting setting, int value)
    {
        bool allowed = value >= setting.Min && value <= setting.Max && Crossed(setting, value) == null;
        if (allowed)
        {
            Apply(setting, value);
        }

        return allowed;
    }

    /// <summary>The other limit of a low and high pair, if this value would reach it.</summary>
    public virtual Setting? Crossed(Setting setting, int value) => null;

    protected void Apply(Setting setting, int value)
    {
        if (value != setting.Value)
        {
            setting.Value = value;
            Revision++;
            log.Add(changeKind, PlaceOf(setting), Reason.None, value);
            OnChanged(setting);
        }
    }

    protected int PlaceOf(Setting setting)
    {
        int place = 0;
        while (All[place] != setting)
        {
            place++;
        }

        return place;
    }

    protected virtual void OnChanged(Setting setting)
    {
    }
}
