using NanoMonitor.Dsp;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Virtual.Sensors;

/// <summary>A 400-series thermistor under 2.2 kΩ from the supply.</summary>
public sealed class ThermistorModel(VirtualClock clock, IPatient patient) : AdcInputModel(clock, 3)
{
    /// <summary>If not 0, a fixture's resistor is in place of the probe.</summary>
    public int FixtureOhms;

    private const int SeriesDeciOhms = 22_000;

    // At each degree from 0 to 60 °C, by Steinhart-Hart with A = 1.4733e-3, B = 2.372e-4 and C = 1.074e-7.
    private readonly int[] _deciOhms =
    [
        73571, 69923, 66477, 63220, 60142, 57231, 54477, 51872, 49406, 47071, 44859, 42764, 40778, 38896, 37111, 35418,
        33812, 32288, 30840, 29466, 28160, 26920, 25741, 24620, 23554, 22540, 21575, 20657, 19783, 18950, 18158, 17402,
        16682, 15996, 15342, 14718, 14123, 13555, 13012, 12495, 12001, 11529, 11078, 10647, 10235, 9841, 9464, 9104,
        8760, 8430, 8114, 7812, 7523, 7246, 6980, 6726, 6482, 6248, 6024, 5809, 5603,
    ];

    private protected override int PinUv(long timeUs)
    {
        int centiC = patient.Sample(PatientChannel.Temperature, timeUs);
        if (centiC == Patient.Detached && FixtureOhms == 0)
        {
            return SupplyUv;
        }

        long deciOhms = FixtureOhms != 0 ? FixtureOhms * 10L : DeciOhms(IntMath.Clamp(centiC, 0, 5999));
        return (int)(SupplyUv * deciOhms / (deciOhms + SeriesDeciOhms));
    }

    private int DeciOhms(int centiC)
    {
        int below = _deciOhms[centiC / 100];
        return below + ((_deciOhms[(centiC / 100) + 1] - below) * (centiC % 100) / 100);
    }
}
