using NanoMonitor.Drivers.Hal;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Firmware.Remote.Scpi;
using NanoMonitor.Firmware.Remote.Storage;

namespace NanoMonitor.Firmware.Remote.Factory;

/// <summary>Waits for the store to write the calibration, and answers 1 once a fresh load from flash gives the values in use.</summary>
internal sealed class CalibrationReadBack(IStorage? storage, Calibration inUse, long startUs) : IOperation
{
    private const int IntervalUs = 400_000;
    private const int LimitUs = 1_600_000;

    private long _dueUs;

    public bool Continue(Request request, long nowUs)
    {
        if (nowUs < _dueUs)
        {
            return false;
        }

        _dueUs = nowUs + IntervalUs;
        bool same = IsStored();
        if (same || nowUs - startUs >= LimitUs)
        {
            request.Answer(same);
        }

        return request.Reply != null;
    }

    private bool IsStored()
    {
        var loaded = new Calibration(new EventLog());
        var stored = new StoredCalibration(storage, loaded);
        stored.Load();
        bool same = !stored.IsLost && loaded.SerialNumber == inUse.SerialNumber;
        for (int i = 0; i < loaded.All.Length; i++)
        {
            same &= loaded.All[i].Value == inUse.All[i].Value;
        }

        return same;
    }
}
