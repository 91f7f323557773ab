using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Firmware.Remote.Serial;

namespace NanoMonitor.Firmware.Remote.Streaming;

/// <summary>
/// Sends at most one frame a turn. The signals take turns, an ECG lead every 480 ms and a slower signal every 960 ms, so that
/// the cost of a frame is spread over many samples. Events and numbers ride along.
/// </summary>
internal sealed class StreamSender(MonitorState state, BoardKind board, Transmitter output)
{
    public bool IsOn;

    private const byte Rest = byte.MaxValue;
    private const int NumbersIntervalMs = 1_000;
    private const int SetupIntervalUs = 10_000_000;
    private const int EventsPerTurn = 2;

    // An ECG frame fills the UART's FIFO twice, so a turn of rest follows it.
    private readonly byte[] _rota =
    [
        (byte)RecordKind.Ecg1, Rest, (byte)RecordKind.Ecg2, Rest, (byte)RecordKind.Red, (byte)RecordKind.Infrared,
        (byte)RecordKind.Ecg1, Rest, (byte)RecordKind.Ecg2, Rest, (byte)RecordKind.Arterial, (byte)RecordKind.Impedance,
    ];

    private FrameWriter? _frame;
    private SignalSender[] _senders = [];
    private int _frameNumber;
    private int _turn;
    private long _nextEvent;
    private long _nextPaceMark;
    private long _numbersDueMs;
    private long _setupDueUs;

    /// <summary>Starts from now; its buffers exist only while it runs. If it is running, it only repeats the set-up frame.</summary>
    public void Start(long nowUs)
    {
        _setupDueUs = nowUs;
        if (IsOn)
        {
            return;
        }

        PatientSignals signals = state.Signals;
        _frame = new FrameWriter();
        Signal[] byKind = [signals.Ecg1, signals.Ecg2, signals.Arterial, signals.Red, signals.Infrared, signals.Impedance];
        _senders = new SignalSender[byKind.Length];
        for (int i = 0; i < byKind.Length; i++)
        {
            _senders[i] = new SignalSender((RecordKind)i, byKind[i]);
        }

        _nextEvent = state.Log.Count;
        _nextPaceMark = signals.Pace.Count;
        _numbersDueMs = nowUs / 1000;

        // A turn of rest, so that the set-up frame comes first.
        _turn = 1;
        IsOn = true;
    }

    public void Stop()
    {
        IsOn = false;
        _frame = null;
        _senders = [];
    }

    public void Service(long nowUs)
    {
        int kind = _rota[_turn];
        _turn = (_turn + 1) % _rota.Length;
        if (kind == Rest && nowUs < _setupDueUs)
        {
            return;
        }

        FrameWriter frame = _frame!;
        long nowMs = nowUs / 1000;
        frame.Begin(_frameNumber++, nowMs);
        if (kind == Rest)
        {
            _setupDueUs = nowUs + SetupIntervalUs;
            PutSetup(frame);
        }
        else
        {
            PutNews(frame, nowMs);
            _senders[kind].PutInto(frame);
        }

        output.AddFrame(frame.Bytes, frame.End());
    }

    // Even at its longest, about 110 bytes, this leaves room for samples.
    private void PutNews(FrameWriter frame, long nowMs)
    {
        PaceMarks pace = state.Signals.Pace;
        if (_nextPaceMark < pace.Count)
        {
            _nextPaceMark = pace.Count - _nextPaceMark > PaceMarks.Capacity ? pace.Count - PaceMarks.Capacity : _nextPaceMark;
            frame.PutKind(RecordKind.Pace);
            frame.Put((int)(nowMs - pace.TimeMsAt(_nextPaceMark++)));
        }

        EventLog log = state.Log;
        for (int i = 0; _nextEvent < log.Count && i < EventsPerTurn; i++, _nextEvent++)
        {
            _nextEvent = _nextEvent < log.Oldest ? log.Oldest : _nextEvent;
            frame.PutKind(RecordKind.Event);
            frame.Put((int)(nowMs - log.TimeMsAt(_nextEvent)));
            frame.Put((int)log.KindAt(_nextEvent));
            frame.Put(log.SubjectAt(_nextEvent));
            frame.Put((int)log.ReasonAt(_nextEvent));
            frame.Put(log.ValueAt(_nextEvent));
        }

        // The alarm mask must not run ahead of the events that explain it.
        if (nowMs >= _numbersDueMs && _nextEvent == log.Count)
        {
            _numbersDueMs = nowMs - ((nowMs - _numbersDueMs) % NumbersIntervalMs) + NumbersIntervalMs;
            PutNumbers(frame);
        }
    }

    private void PutNumbers(FrameWriter frame)
    {
        const int PartMask = (1 << FrameFormat.MaskPartBits) - 1;
        long alarms = state.Alarms.ActiveMask;
        Vitals vitals = state.Vitals;
        frame.PutKind(RecordKind.Numbers);
        frame.Put((int)alarms & PartMask);
        frame.Put((int)(alarms >> FrameFormat.MaskPartBits) & PartMask);
        frame.Put((int)(alarms >> (2 * FrameFormat.MaskPartBits)) & PartMask);
        frame.Put((int)vitals.HeartRateSource);
        for (int place = 0; place < NumberCatalog.StreamedCount; place++)
        {
            Reading reading = NumberCatalog.ReadingAt(vitals, place);
            frame.Put(reading.IsValid && !state.InFactoryMode ? reading.Value : FrameFormat.NoNumber);
        }
    }

    private void PutSetup(FrameWriter frame)
    {
        Setting[] settings = state.Settings.All;
        string serial = state.Calibration.SerialNumber;
        frame.PutKind(RecordKind.Setup);
        frame.Put((int)board);
        frame.Put(settings.Length);
        foreach (Setting setting in settings)
        {
            frame.Put(setting.Value);
        }

        frame.Put(serial.Length);
        for (int i = 0; i < serial.Length; i++)
        {
            frame.Put(serial[i]);
        }
    }
}
