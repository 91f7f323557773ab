namespace NanoMonitor.Virtual.Patients;

/// <summary>The synthetic patient's condition. Any field may be changed at any time; the heart follows within half a second.</summary>
public class Physiology
{
    public Rhythm Rhythm;

    /// <summary>15 to 350.</summary>
    public int RateBpm = 80;

    /// <summary>A pacemaker fires before each beat, and goes on firing in asystole.</summary>
    public bool Paced;

    /// <summary>How hard the heart ejects. At 0 the ECG goes on without a pulse.</summary>
    public int PulsePercent = 100;

    /// <summary>Chest compressions at 110 a minute, which make a pulse and shake the ECG.</summary>
    public bool Compressions;

    /// <summary>On the generic curve, 110 - 25 R.</summary>
    public int Spo2Percent = 97;
    public int PerfusionCentiPercent = 200;

    /// <summary>0 is apnoea.</summary>
    public int BreathsPerMinute = 15;
    public int SystolicMmHg = 120;
    public int DiastolicMmHg = 75;
    public int TemperatureCentiC = 3700;
}
