using NanoMonitor.Bench.Tests.Records;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Replay;

/// <summary>A WFDB record of the synthetic patient's ECG and pleth.</summary>
internal static class SyntheticRecord
{
    private const int RateHz = 250;

    /// <summary>
    /// Writes the record and returns its header. From <paramref name="flatFrom"/> on, the ECG is flat, and the pleth too if the heart
    /// stops.
    /// </summary>
    public static string WriteRecord(
        this TempFolder folder, string name, int seconds, int flatFrom = int.MaxValue, bool heartStops = true, string comments = "",
        string lead = "II")
    {
        var patient = new SyntheticPatient();
        var codes = new List<short>();
        for (long sample = 0; sample < seconds * RateHz; sample++)
        {
            if (sample == (long)flatFrom * RateHz)
            {
                patient.EcgPercent = 0;
                patient.Rhythm = heartStops ? Rhythm.Asystole : patient.Rhythm;
            }

            codes.Add((short)patient.Sample(PatientChannel.Ecg1, sample * 1_000_000 / RateHz));
            codes.Add((short)((500_000 - patient.Sample(PatientChannel.Infrared, sample * 1_000_000 / RateHz)) / 10));
        }

        string file = Path.GetFileName(name) + ".dat";
        folder.Write(name + ".dat", RecordFiles.Format16([.. codes]));
        return folder.Write(
            name + ".hea",
            $"r 2 {RateHz} {seconds * RateHz}\n{file} 16 1000 16 0 0 0 0 {lead}\n{file} 16 1000/NU 16 0 0 0 0 PLETH\n{comments}");
    }
}
