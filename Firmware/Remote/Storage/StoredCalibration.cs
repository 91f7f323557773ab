using System;
using NanoMonitor.Drivers.Hal;
using NanoMonitor.Firmware.Core.Configuration;

namespace NanoMonitor.Firmware.Remote.Storage;

/// <summary>The calibration values, followed by the serial number with its length.</summary>
internal sealed class StoredCalibration(IStorage? storage, Calibration calibration) : StoredSettings(storage, "calibration", calibration)
{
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
        calibration.SerialNumber = SerialNumber.IsValid(serial) ? serial : "";
        return valuesUsed && calibration.SerialNumber.Length == letters.Length;
    }
}
