using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Virtual.Sensors;

/// <summary>The virtual board's front-ends. All of them exist on either kind of board, but only its own are wired.</summary>
public sealed class SensorModels(VirtualClock clock, IPatient patient)
{
    public readonly Max30001Model Max30001 = new(clock, patient) { ClockErrorPpm = 20 };
    public readonly Max30003Model Max30003 = new(clock, patient, PatientChannel.Ecg2) { ClockErrorPpm = -15 };
    public readonly Max86141Model Max86141 = new(clock, patient) { ClockErrorPpm = 3000 };
    public readonly PressureAmplifierModel Arterial = new(clock, patient);
    public readonly ThermistorModel Thermistor = new(clock, patient);
    public readonly Ad8232Model Ad8232 = new(clock, patient);
    public readonly PulseSensorModel PulseSensor = new(clock, patient);
    public readonly BatteryModel Battery = new(clock);

    /// <summary>Each of the MAX30001 and the MAX86141 is on the other's chip select.</summary>
    public bool ChipSelectsSwapped;

    /// <summary>The line that all three chips answer on is shorted.</summary>
    public bool MisoStuckLow;
    public bool MisoStuckHigh;

    public void Connect(BoardHardware hardware)
    {
        hardware.Battery = Battery;
        if (hardware.Kind == BoardKind.Analog)
        {
            hardware.Ad8232 = Ad8232;
            hardware.Ad8232LeadOffPlus = Ad8232;
            hardware.Ad8232LeadOffMinus = Ad8232;
            hardware.PulseSensor = PulseSensor;
            return;
        }

        hardware.Max30001 = new ChipSelect(clock, this, Max30001, Max86141);
        hardware.Max30003 = new ChipSelect(clock, this, Max30003, Max30003);
        hardware.Max86141 = new ChipSelect(clock, this, Max86141, Max30001);
        hardware.ArterialPressure = Arterial;
        hardware.Thermistor = Thermistor;
    }

    public void PowerOnReset()
    {
        Max30001.PowerOnReset();
        Max30003.PowerOnReset();
        Max86141.PowerOnReset();
    }

    /// <summary>Gives every part an error within its normal tolerance, as on one good board off the line.</summary>
    public void ApplyTolerances(int seed)
    {
        var spread = new NoiseSource(seed);
        Max30003Model[] leads = [Max30001, Max30003];
        foreach (Max30003Model lead in leads)
        {
            lead.ClockErrorPpm = spread.Within(100);
            lead.GainPermille = 1000 + spread.Within(25);
            lead.NoiseUv = 2 + spread.Below(3);
        }

        Max30001.ImpedanceGainPermille = 1000 + spread.Within(50);
        Max86141.ClockErrorPpm = spread.Within(20_000);
        Max86141.InfraredPermille = 1000 + spread.Within(200);
        Max86141.RedPermille = 1000 + spread.Within(200);
        Max86141.DarkCounts = 4 + spread.Below(16);
        Arterial.OffsetCentiMmHg = spread.Within(500);

        // The ADC's channels share one reference.
        int referencePermille = 1000 + spread.Within(30);
        AdcInputModel[] inputs = [Arterial, Thermistor, Ad8232, PulseSensor, Battery];
        foreach (AdcInputModel input in inputs)
        {
            input.GainPermille = referencePermille + spread.Within(5);
            input.NoiseCounts = 6 + spread.Below(6);
        }
    }
}
