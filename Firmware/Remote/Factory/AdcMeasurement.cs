using NanoMonitor.Drivers.Analog;
using NanoMonitor.Firmware.Remote.Scpi;

namespace NanoMonitor.Firmware.Remote.Factory;

/// <summary>The mean and the spread, in mV at the pin, of one reading a turn.</summary>
internal sealed class AdcMeasurement(AnalogInput input) : IOperation
{
    private const int Readings = 32;

    private readonly SampleSet _microvolts = new(Readings);

    public bool Continue(Request request, long nowUs)
    {
        _microvolts.Add(Esp32Adc.Microvolts(input.ReadRaw()));
        if (_microvolts.IsFull)
        {
            request.Reply = NumberCatalog.Format(_microvolts.Mean / 100, 1) + "," + NumberCatalog.Format(_microvolts.PeakToPeak / 100, 1);
        }

        return _microvolts.IsFull;
    }
}
