using System;
using NanoMonitor.Drivers.Hal;
using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Firmware.Remote.Storage;

/// <summary>A group of settings as a count and then each value, so that a file with fewer or more of them still opens.</summary>
internal class StoredSettings(IStorage? storage, string name, SettingGroup group) : StoredPart(storage, name)
{
    protected static int LengthOf(int count) => 1 + (count * sizeof(int));

    protected override byte[] Encode()
    {
        Setting[] settings = group.All;
        byte[] body = new byte[LengthOf(settings.Length)];
        body[0] = (byte)settings.Length;
        for (int i = 0; i < settings.Length; i++)
        {
            Array.Copy(BitConverter.GetBytes(settings[i].Value), 0, body, LengthOf(i), sizeof(int));
        }

        return body;
    }

    protected override bool Decode(byte[] body)
    {
        if (body.Length == 0 || body.Length < LengthOf(body[0]))
        {
            return false;
        }

        Setting[] settings = group.All;
        int count = body[0] < settings.Length ? body[0] : settings.Length;
        bool allInBounds = true;
        for (int i = 0; i < count; i++)
        {
            allInBounds &= IsInBounds(settings[i], ValueAt(body, i));
        }

        // The first setting is the patient category. Changing it is logged, but gives what is missing the right defaults.
        if (count > 0 && (count < settings.Length || !allInBounds))
        {
            group.Change(settings[0], ValueAt(body, 0));
        }

        for (int i = 0; i < count; i++)
        {
            settings[i].Value = IsInBounds(settings[i], ValueAt(body, i)) ? ValueAt(body, i) : settings[i].Value;
        }

        return allInBounds;
    }

    private static bool IsInBounds(Setting setting, int value) => value >= setting.Min && value <= setting.Max;

    private static int ValueAt(byte[] body, int place) => BitConverter.ToInt32(body, LengthOf(place));
}
