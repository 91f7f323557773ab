using System;
using NanoMonitor.Drivers.Hal;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Remote.Storage;

/// <summary>The critical-alarm log as a count and then each entry, oldest first.</summary>
internal sealed class StoredAlarmLog(IStorage? storage, CriticalAlarmLog log) : StoredPart(storage, "alarms")
{
    private const int EntryBytes = CriticalAlarmLog.EntryBytes;

    protected override byte[] Encode()
    {
        byte[] body = new byte[1 + (log.Count * EntryBytes)];
        body[0] = (byte)log.Count;
        Array.Copy(log.Bytes, 0, body, 1, log.Count * EntryBytes);
        return body;
    }

    protected override bool Decode(byte[] body)
    {
        if (body.Length == 0 || body.Length < 1 + (body[0] * EntryBytes))
        {
            return false;
        }

        log.Count = body[0] < CriticalAlarmLog.Capacity ? body[0] : CriticalAlarmLog.Capacity;
        Array.Copy(body, 1 + ((body[0] - log.Count) * EntryBytes), log.Bytes, 0, log.Count * EntryBytes);
        return true;
    }
}
