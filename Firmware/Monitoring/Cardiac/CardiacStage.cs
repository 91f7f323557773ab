using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>
/// Has a turn every 80 ms. It judges the critical alarms every 320 ms, and twice as often once the ECG has gone quiet.
/// The rates and the other cardiac alarms take the turns between.
/// </summary>
public sealed class CardiacStage(MonitorState state) : IStage
{
    private const int AsystoleNearMs = 3000;
    private const int AsystolePastMs = 5000;

    // There are eight turns to a round, and the even ones are for the critical alarms.
    private const int FusionTurn = 3;
    private const int RatesTurn = 5;
    private const int OtherAlarmsTurn = 7;

    private Judges _judges = new(state);
    private int _turn;

    public void Service(long nowUs)
    {
        if (_judges.PatientNumber != state.PatientNumber)
        {
            Recover();
        }

        Judges judges = _judges;
        long nowMs = nowUs / 1000;
        _turn = (_turn + 1) & 7;
        switch (_turn)
        {
            case 0 or 4:
            case 2 or 6 when judges.Evidence.Ecg is { DoubtfulMs: > AsystoleNearMs, SilentMs: < AsystolePastMs }:
                judges.Evidence.Update(nowMs);
                foreach (CardiacAlarm alarm in judges.Critical)
                {
                    alarm.Judge();
                }

                break;
            case FusionTurn:
                judges.Evidence.Fusion.Fuse(nowMs);
                break;
            case RatesTurn:
                judges.Rates.Publish(nowMs);
                break;
            case OtherAlarmsTurn:
                judges.Limits.Judge(nowMs);
                judges.PulseLost.Judge();
                judges.Signal.Judge(nowMs, judges.Critical);
                break;
        }
    }

    public void Recover() => _judges = new Judges(state);

    /// <summary>All that is known of one patient's heart, so that forgetting it is one assignment.</summary>
    private sealed class Judges
    {
        public readonly int PatientNumber;
        public readonly HeartEvidence Evidence;
        public readonly HeartRates Rates;
        public readonly CardiacAlarm[] Critical;
        public readonly RateLimitAlarms Limits;
        public readonly PulseLostAlarm PulseLost;
        public readonly EcgSignalAlarms Signal;

        public Judges(MonitorState state)
        {
            PatientNumber = state.PatientNumber;
            Evidence = new HeartEvidence(state);
            Rates = new HeartRates(state, Evidence);
            Limits = new RateLimitAlarms(state);
            PulseLost = new PulseLostAlarm(state, Evidence);
            Signal = new EcgSignalAlarms(state, Evidence);
            Critical =
            [
                new AsystoleAlarm(state, Evidence), new FibrillationAlarm(state, Evidence),
                new VentricularTachycardiaAlarm(state, Evidence), new BradycardiaAlarm(state, Evidence),
                new TachycardiaAlarm(state, Evidence),
            ];
        }
    }
}
