using System;
using NanoMonitor.Drivers.Hal;
using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Firmware.Remote.Storage;

/// <summary>The calibration values, followed by the serial number with its length.</summary>
internal sealed class StoredCalibration(IStorage? storage, Calibration calibration) : StoredSettings(storage, "calibration", calibration)
{
    private const int MaxSerialLength = 20;

    /// <summary>Letters, digits and inner hyphens only, so that it is safe in a reply and as a file's name.</summary>
    public static bool IsSerialNumber(string text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if (!(text[i] is (>= '0' and <= '9') or (>= 'A' and <= 'Z') or (>= 'a' and <= 'z') || (text[i] == '-' && i > 0)))
            {
                return false;
            }
        }

        return text.Length is > 0 and <= MaxSerialLength;
    }

    protected override byte[] Encode()
    {
        byte[] values = base.Encode();
        string serial = calibration.SerialNumber;
        byte[] body = new byte[values.Length + 1 + serial.Length];
        Array.Copy(values, body, values.Length);
        body[values.Length] = (byte)serial.Length;
        for (int i = 0; i < serial.Length; i++)
        {
            body[values.Length + 1 + i] = (byte)serial[i];
        }

        return body;
    }

    protected override bool Decode(byte[] body)
    {
        bool valuesUsed = base.Decode(body);
        int start = body.Length == 0 ? 1 : LengthOf(body[0]) + 1;
        if (body.Length < start || body.Length < start + body[start - 1])
        {
            return false;
        }

        char[] letters = new char[body[start - 1]];
        for (int i = 0; i < letters.Length; i++)
        {
            letters[i] = (char)body[start + i];
        }

        string serial = letters.Length == 0 ? "" : new string(letters);
        calibration.SerialNumber = IsSerialNumber(serial) ? serial : "";
        return valuesUsed && calibration.SerialNumber.Length == letters.Length;
    }
}
