using NanoMonitor.Dsp.Oximetry;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Oximetry;

/// <summary>The pulse detector and the oximeter, fed with light directly, so that acquisition's own checks cannot help them.</summary>
internal sealed class OximeterRig
{
    private const int SampleMs = 20;

    private readonly MonitorState _state = new();
    private long _nowMs;

    public OximeterRig() => Oximeter = new Oximeter(_state.Signals.Red, _state.Signals.Infrared, _state.Pleth.Pulses);

    public Oximeter Oximeter { get; }

    public static Func<double, (double, double)> LightOf(IPatient patient) => seconds =>
        (patient.Sample(PatientChannel.Red, (long)(seconds * 1e6)), patient.Sample(PatientChannel.Infrared, (long)(seconds * 1e6)));

    /// <summary>Runs on, and returns what was shown at the end of each second.</summary>
    public List<int?> Run(int seconds, Func<double, (double Red, double Infrared)> lightAt)
    {
        var shown = new List<int?>();
        while (shown.Count < seconds)
        {
            var (red, infrared) = lightAt(_nowMs / 1000.0);
            _state.Signals.Red.Append((int)Math.Round(red));
            _state.Signals.Infrared.Append((int)Math.Round(infrared));
            _nowMs += SampleMs;
            _state.Pleth.Process();
            if (Oximeter.Process() || _nowMs % 1000 == 0)
            {
                Oximeter.Step(_nowMs);
            }

            if (_nowMs % 1000 == 0)
            {
                bool shows = Oximeter.Gate.Shows && Oximeter.RatioPermille > 0;
                shown.Add(shows ? Spo2Curve.Percent(Oximeter.RatioPermille, 11000, -2500, 0) : null);
            }
        }

        return shown;
    }
}
