using System;

namespace NanoMonitor.Firmware.Core.Alarms;

/// <summary>
/// The starts and ends of the latest critical alarms, and the changes of patient between them, oldest first.
/// Unlike <see cref="EventLog"/> it outlasts a power cut, so it is held as the bytes that are stored.
/// </summary>
public sealed class CriticalAlarmLog
{
    public const int Capacity = 32;
    public const int EntryBytes = 16;

    public readonly byte[] Bytes = new byte[Capacity * EntryBytes];
    public int Count;

    private const int UptimeOffset = 5;
    private const int KindOffset = 9;
    private const int AlarmOffset = 10;
    private const int ReasonOffset = 11;
    private const int ValueOffset = 12;

    /// <summary>Copies an event, dropping the oldest entry if there is no room.</summary>
    public void Add(EventLog log, long index, long powerOnUnixSeconds)
    {
        if (Count == Capacity)
        {
            Array.Copy(Bytes, EntryBytes, Bytes, 0, --Count * EntryBytes);
        }

        int start = Count++ * EntryBytes;
        long uptimeSeconds = log.TimeMsAt(index) / 1000;
        Put(start, powerOnUnixSeconds == 0 ? 0 : powerOnUnixSeconds + uptimeSeconds, UptimeOffset);
        Put(start + UptimeOffset, uptimeSeconds, sizeof(int));
        Bytes[start + KindOffset] = (byte)log.KindAt(index);
        Bytes[start + AlarmOffset] = (byte)log.SubjectAt(index);
        Bytes[start + ReasonOffset] = (byte)log.ReasonAt(index);
        Put(start + ValueOffset, log.ValueAt(index), sizeof(int));
    }

    /// <summary>Seconds from 1970 in local time, or 0 if the clock had not been set.</summary>
    public long UnixSecondsAt(int index) => BitConverter.ToInt64(Bytes, index * EntryBytes) & ((1L << (8 * UptimeOffset)) - 1);

    /// <summary>Seconds from the power-on before the event, which may not be the latest.</summary>
    public int UptimeSecondsAt(int index) => BitConverter.ToInt32(Bytes, (index * EntryBytes) + UptimeOffset);

    public EventKind KindAt(int index) => (EventKind)Bytes[(index * EntryBytes) + KindOffset];

    public AlarmId AlarmAt(int index) => (AlarmId)Bytes[(index * EntryBytes) + AlarmOffset];

    public Reason ReasonAt(int index) => (Reason)Bytes[(index * EntryBytes) + ReasonOffset];

    public int ValueAt(int index) => BitConverter.ToInt32(Bytes, (index * EntryBytes) + ValueOffset);

    private void Put(int offset, long value, int length) => Array.Copy(BitConverter.GetBytes(value), 0, Bytes, offset, length);
}
