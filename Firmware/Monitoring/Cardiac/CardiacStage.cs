using NanoMonitor.Dsp.Ecg;
using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>
/// Has a turn every 80 ms. It judges the critical alarms every 320 ms, and at once when the ECG proposes a ventricular rhythm
/// or has been quiet for long enough. The rates and the other cardiac alarms take the turns between.
/// </summary>
public sealed class CardiacStage(MonitorState state) : IStage
{
    // There are eight turns to a round, and 0 and 4 are for the critical alarms.
    private const int FusionTurn = 3;
    private const int RatesTurn = 5;
    private const int OtherAlarmsTurn = 7;

    private Judges _judges = new(state);
    private int _turn;
    private int _proposals;

    public void Service(long nowUs)
    {
        if (_judges.PatientNumber != state.PatientNumber)
        {
            Recover();
        }

        EcgAnalyzer ecg = state.Ecg;
        int proposals = ecg.IsFibrillating ? 2 : ecg.IsVentricularTachycardia ? 1 : 0;
        if (proposals != _proposals || ecg.AnalysedToMs >= _judges.Evidence.Ecg.StillDueMs)
        {
            _proposals = proposals;
            _judges.JudgeCritical(nowUs / 1000);
            return;
        }

        switch (_turn = (_turn + 1) & 7)
        {
            case 0 or 4:
                _judges.JudgeCritical(nowUs / 1000);
                break;
            case FusionTurn:
                _judges.Evidence.Fusion.Fuse(nowUs / 1000);
                break;
            case RatesTurn:
                _judges.Rates.Publish(nowUs / 1000);
                break;
            case OtherAlarmsTurn:
                _judges.JudgeOthers(nowUs / 1000);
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

        private readonly AsystoleAlarm _asystole;
        private readonly FibrillationAlarm _fibrillation;
        private readonly VentricularTachycardiaAlarm _ventricular;
        private readonly BradycardiaAlarm _bradycardia;
        private readonly TachycardiaAlarm _tachycardia;
        private readonly RateLimitAlarms _limits;
        private readonly PulseLostAlarm _pulseLost;
        private readonly EcgSignalAlarms _signal;

        public Judges(MonitorState state)
        {
            PatientNumber = state.PatientNumber;
            Evidence = new HeartEvidence(state);
            Rates = new HeartRates(state, Evidence);
            _asystole = new AsystoleAlarm(state, Evidence);
            _fibrillation = new FibrillationAlarm(state, Evidence);
            _ventricular = new VentricularTachycardiaAlarm(state, Evidence);
            _bradycardia = new BradycardiaAlarm(state, Evidence);
            _tachycardia = new TachycardiaAlarm(state, Evidence);
            _limits = new RateLimitAlarms(state);
            _pulseLost = new PulseLostAlarm(state, Evidence);
            _signal = new EcgSignalAlarms(state, Evidence);
        }

        public void JudgeCritical(long nowMs)
        {
            Evidence.Update(nowMs);
            _asystole.Judge();
            _fibrillation.Judge();
            _ventricular.Judge();
            _bradycardia.Judge();
            _tachycardia.Judge();
        }

        public void JudgeOthers(long nowMs)
        {
            _limits.Judge(nowMs);
            _pulseLost.Judge();
            _signal.Judge(nowMs, _asystole.IsWithheld || _fibrillation.IsWithheld || _ventricular.IsWithheld ||
                _bradycardia.IsWithheld || _tachycardia.IsWithheld);
        }
    }
}
