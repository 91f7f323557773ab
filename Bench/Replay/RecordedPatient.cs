using NanoMonitor.Bench.Records;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Replay;

/// <summary>
/// A recording as the virtual board's sensors meet it. Power-on is its first sample; a signal that it lacks, a gap in one, and
/// all time after its end are a sensor that is not on the patient. The scales are the same for every recording.
/// </summary>
internal sealed class RecordedPatient : IPatient
{
    private const double EcgCutoffHz = 100;
    private const double PulseCutoffHz = 25;
    private const int FingerLight = 500_000;
    private const double LightPerPlethUnit = -0.02 * FingerLight;
    private const int ChestOhms = 500;
    private const long NoPulse = -1;

    // No chest measures less, so a respiration wave that starts below this is the swing alone.
    private const int LeastChestOhms = 100;

    // Keeps a wild value from wrapping round in a chip model.
    private const int MaxSample = 1 << 24;

    private readonly SignalFeed? _ecg1;
    private readonly SignalFeed? _ecg2;
    private readonly SignalFeed? _pleth;
    private readonly SignalFeed? _red;
    private readonly SignalFeed? _infrared;
    private readonly SignalFeed? _arterial;
    private readonly SignalFeed? _respiration;
    private readonly SignalFeed? _temperature;
    private readonly PaceFeed? _pace;
    private readonly string _path;
    private int? _addedOhms;
    private Exception? _failure;

    public RecordedPatient(Recording recording, SignalMap? map = null)
    {
        _path = recording.FilePath;
        map ??= new SignalMap(recording);
        SignalFeed? Feed(SignalRole role, double cutoffHz) => map[role] is { } signal ? new SignalFeed(recording, signal, cutoffHz) : null;

        _ecg1 = Feed(SignalRole.Ecg1, EcgCutoffHz);
        _ecg2 = Feed(SignalRole.Ecg2, EcgCutoffHz);
        _pleth = Feed(SignalRole.Pleth, PulseCutoffHz);
        _red = Feed(SignalRole.Red, PulseCutoffHz);
        _infrared = Feed(SignalRole.Ir, PulseCutoffHz);
        _arterial = Feed(SignalRole.Abp, PulseCutoffHz);
        _respiration = Feed(SignalRole.Resp, PulseCutoffHz);
        _temperature = Feed(SignalRole.Temp, PulseCutoffHz);
        _pace = map[SignalRole.Pace] is { } marks ? new PaceFeed(recording, marks) : null;
    }

    public int Sample(PatientChannel channel, long timeUs)
    {
        try
        {
            return _failure == null ? Read(channel, timeUs) : Patient.Detached;
        }
        catch (Exception failure)
        {
            _failure = failure;
            return Patient.Detached;
        }
    }

    /// <summary>Only a marker signal reaches the pace channel. Spikes in a recorded ECG stay in the ECG.</summary>
    public long PacePulseUs(long afterUs, long untilUs)
    {
        try
        {
            return _pace?.FirstUs(afterUs, untilUs) ?? NoPulse;
        }
        catch (Exception failure)
        {
            _failure ??= failure;
            return NoPulse;
        }
    }

    /// <summary>
    /// Reports a read that failed part-way, as when the file shrinks or its drive goes. Reads are made from inside the firmware's loop,
    /// which would swallow the exception as a fault of its own, so whoever runs the monitor must ask.
    /// </summary>
    public void ThrowIfFailed()
    {
        if (_failure != null)
        {
            throw _failure as RecordingException ?? new RecordingException(_path, _failure.Message, _failure);
        }
    }

    private static double At(SignalFeed? feed, long timeUs) => feed?.At(timeUs) ?? double.NaN;

    private int Read(PatientChannel channel, long timeUs)
    {
        double value = channel switch
        {
            PatientChannel.Ecg1 => At(_ecg1, timeUs) * 1000,
            PatientChannel.Ecg2 => At(_ecg2, timeUs) * 1000,
            PatientChannel.Red => Math.Max(0, _red?.At(timeUs) ?? SteadyRed(timeUs)),
            PatientChannel.Infrared => Math.Max(0, _infrared?.At(timeUs) ?? FingerLight + (At(_pleth, timeUs) * LightPerPlethUnit)),
            PatientChannel.Arterial => At(_arterial, timeUs) * 100,
            PatientChannel.Impedance => ImpedanceOhms(timeUs) * 1000,
            PatientChannel.Temperature => (_temperature?.HeldAt(timeUs) ?? double.NaN) * 100,
            _ => 0,
        };
        return double.IsNaN(value) ? Patient.Detached : (int)Math.Round(Math.Clamp(value, -MaxSample, MaxSample));
    }

    // Red light with no pulse in it gives the oximeter no ratio, and so no SpO2.
    private double SteadyRed(long timeUs) => (_infrared ?? _pleth)?.HeldAt(timeUs) is null or float.NaN ? double.NaN : FingerLight;

    private double ImpedanceOhms(long timeUs)
    {
        double ohms = At(_respiration, timeUs);
        return double.IsNaN(ohms) ? ohms : ohms + (_addedOhms ??= ohms < LeastChestOhms ? ChestOhms : 0);
    }
}
