using NanoMonitor.Drivers.Hal;
using NanoMonitor.Dsp;

namespace NanoMonitor.Virtual.Sensors;

/// <summary>
/// A pin of the ESP32's ADC, and the circuit on it. The converter is blind below 142 mV, bends above 2.45 V, saturates
/// at 3.1 V and is noisy, and its reference differs from chip to chip.
/// </summary>
public abstract class AdcInputModel(VirtualClock clock, int seed) : IAdcChannel
{
    public AdcFault Fault;
    public int GainPermille = 1000;

    /// <summary>Peak size of the noise.</summary>
    public int NoiseCounts = 8;

    private protected const int SupplyUv = 3_300_000;
    private protected const int MidSupplyUv = SupplyUv / 2;

    private const int ConversionUs = 200;
    private const int FullScale = 4095;
    private const int FloorUv = 142_000;
    private const int KneeUv = 2_450_000;
    private const int MicrovoltsPerCount = 806;

    private readonly NoiseSource _noise = new(seed);
    private int _raw;

    public int Read()
    {
        int pinUv = PinUv(clock.TimeUs);
        clock.ChargeBus(ConversionUs);
        if (Fault != AdcFault.Stuck)
        {
            _raw = Convert(Fault == AdcFault.ShortedToGround ? 0 : Fault == AdcFault.ShortedToSupply ? SupplyUv : pinUv);
        }

        return _raw;
    }

    private protected abstract int PinUv(long timeUs);

    private int Convert(int pinUv)
    {
        int uv = (int)((long)IntMath.Clamp(pinUv, 0, SupplyUv) * GainPermille / 1000);
        int pastKneeMv = IntMath.Max(0, uv - KneeUv) / 1000;
        int bend = pastKneeMv * pastKneeMv / 1000;
        int straight = (uv - FloorUv + (MicrovoltsPerCount / 2)) / MicrovoltsPerCount;
        return IntMath.Clamp(straight + bend + _noise.Within(NoiseCounts), 0, FullScale);
    }
}
