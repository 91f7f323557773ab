using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Core.Alarms;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>Derives the heart rates and judges the cardiac alarms. Runs every 80 ms.</summary>
public sealed class CardiacStage(MonitorState state) : IStage
{
    private Judges? _judges;
    private int _patientNumber;

    public void Service(long nowUs)
    {
        if (_judges == null || _patientNumber != state.PatientNumber)
        {
            _patientNumber = state.PatientNumber;
            _judges = new Judges(state);
        }

        _judges.Service(nowUs / 1000);
    }

    public void Recover() => _judges = null;

    /// <summary>All that is known of one patient's heart, so that forgetting it is one assignment.</summary>
    private sealed class Judges
    {
        private const int PulseLostAfterMs = 8000;

        private readonly MonitorState _state;
        private readonly HeartEvidence _evidence;
        private readonly HeartRates _rates;
        private readonly CardiacAlarm[] _critical;
        private readonly RateLimitAlarms _limits;
        private readonly EcgSignalAlarms _signal;
        private int _turn;

        public Judges(MonitorState state)
        {
            _state = state;
            _evidence = new HeartEvidence(state);
            _rates = new HeartRates(state, _evidence);
            _limits = new RateLimitAlarms(state);
            _signal = new EcgSignalAlarms(state, _evidence);
            _critical =
            [
                new AsystoleAlarm(state, _evidence), new FibrillationAlarm(state, _evidence), new VentricularTachycardiaAlarm(state, _evidence),
                new BradycardiaAlarm(state, _evidence), new TachycardiaAlarm(state, _evidence),
            ];
        }

        public void Service(long nowMs)
        {
            _evidence.Update(nowMs);
            bool anyWithheld = false;
            foreach (CardiacAlarm alarm in _critical)
            {
                alarm.Judge(nowMs);
                anyWithheld |= alarm.IsWithheld;
            }

            // The rest is not urgent, and takes turns.
            _turn = (_turn + 1) & 3;
            if (_turn == 0)
            {
                _rates.Publish(nowMs);
                _limits.Judge(nowMs);
            }
            else if (_turn == 2)
            {
                _signal.Judge(nowMs, anyWithheld);
                _state.Alarms.Set(AlarmId.PulseLost, _evidence.PulseVanishedMs >= PulseLostAfterMs && _evidence.Ecg.BeatsSincePause > 0 && _evidence.Ecg.IsLive);
            }
        }
    }
}
