using NanoMonitor.Dsp.Signals;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;
using NanoMonitor.Firmware.Core.Configuration;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Core.Measurements;
using NanoMonitor.Firmware.Remote.Serial;

namespace NanoMonitor.Firmware.Remote.Streaming;

/// <summary>
/// Sends one frame a turn. A frame of samples holds one ECG lead and one slower signal, which take turns, so that the cost of a
/// block's time stamp is spread over many samples. Events and numbers ride along.
/// </summary>
internal sealed class StreamSender(MonitorState state, BoardKind board, Transmitter output)
{
    public bool IsOn;

    private const int SlowSignals = 4;
    private const int NumbersIntervalMs = 1_000;
    private const int SetupIntervalMs = 10_000;

    // Half as many again as arrive between a signal's turns, so that a backlog drains.
    private const int EcgSamplesPerTurn = 48;
    private const int SlowSamplesPerTurn = 24;
    private const int EventsPerTurn = 2;

    private FrameWriter? _frame;
    private Signal[] _signals = [];
    private SignalReader[] _readers = [];
    private int _frameNumber;
    private int _turn;
    private long _nextEvent;
    private long _nextPaceMark;
    private long _numbersDueMs;
    private long _setupDueMs;

    /// <summary>Starts from now; its buffers exist only while it runs. If it is running, it only repeats the set-up frame.</summary>
    public void Start(long nowUs)
    {
        _setupDueMs = nowUs / 1000;
        if (IsOn)
        {
            return;
        }

        PatientSignals signals = state.Signals;
        _frame = new FrameWriter();
        _signals = [signals.Ecg1, signals.Ecg2, signals.Red, signals.Infrared, signals.Arterial, signals.Impedance];
        _readers = new SignalReader[_signals.Length];
        for (int i = 0; i < _readers.Length; i++)
        {
            _readers[i] = new SignalReader(_signals[i]);
            while (_readers[i].Next(int.MaxValue) > 0)
            {
            }
        }

        _nextEvent = state.Log.Count;
        _nextPaceMark = signals.Pace.Count;
        _numbersDueMs = _setupDueMs;
        IsOn = true;
    }

    public void Stop()
    {
        IsOn = false;
        _frame = null;
        _signals = [];
        _readers = [];
    }

    public void Service(long nowUs)
    {
        FrameWriter frame = _frame!;
        long nowMs = nowUs / 1000;
        frame.Begin(_frameNumber++, nowMs);
        if (nowMs >= _setupDueMs)
        {
            // This frame takes the turn of the samples, which catch up on their next.
            _setupDueMs = nowMs + SetupIntervalMs;
            PutSetup(frame);
        }
        else
        {
            PutNews(frame, nowMs);
            int lead = _turn & 1;
            int slow = (int)RecordKind.Red + _turn;
            _turn = (_turn + 1) & (SlowSignals - 1);
            frame.PutSamples((RecordKind)lead, _signals[lead], _readers[lead], EcgSamplesPerTurn);
            frame.PutSamples((RecordKind)slow, _signals[slow], _readers[slow], SlowSamplesPerTurn);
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
