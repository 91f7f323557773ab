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
        bool inBounds = true;
        for (int i = 0; i < count; i++)
        {
            inBounds &= ValueAt(body, i) >= settings[i].Min && ValueAt(body, i) <= settings[i].Max;
        }

        for (int i = 0; i < count; i++)
        {
            if (inBounds && count == settings.Length)
            {
                settings[i].Value = ValueAt(body, i);
            }
            else
            {
                // This is logged, but it gives what is missing the defaults of the stored patient category.
                group.Change(settings[i], ValueAt(body, i));
            }
        }

        return inBounds;
    }

    private static int ValueAt(byte[] body, int place) => BitConverter.ToInt32(body, LengthOf(place));
}
