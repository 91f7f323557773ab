using NanoMonitor.Dsp.Signals;

namespace NanoMonitor.Dsp.Ecg;

/// <summary>Turns up to two ECG leads (µV, 200 samples a second) into classified beats and the ventricular rhythms.</summary>
public sealed class EcgAnalyzer
{
    public readonly BeatLog Beats = new();
    public readonly LeadReport[] Leads = [new(), new()];

    /// <summary>Every plainly visible beat before this time is in <see cref="Beats"/>. It stands still while no lead is live.</summary>
    public long AnalysedToMs;

    /// <summary>The quality of the better lead.</summary>
    public int Quality;

    /// <summary>The ECG has looked like ventricular fibrillation or flutter for 4 s, and still does.</summary>
    public bool IsFibrillating;

    /// <summary>
    /// It has looked so for the last 2 s at least. Within 2 s more this is false or <see cref="IsFibrillating"/> is true.
    /// </summary>
    public bool MayBeFibrillating;

    /// <summary>The ECG shows five ventricular beats in a row at over 100 a minute, and that rhythm has not ended.</summary>
    public bool IsVentricularTachycardia;

    /// <summary>When the fibrillation or tachycardia began.</summary>
    public long VentricularSinceMs;

    /// <summary>How sure the ECG alone is of it: 0 (could well be artefact) to 100.</summary>
    public int VentricularConfidence;

    // In hundreds of interpreter units: the most that a call may spend, and the most that each AnalysisStep costs, in their order.
    private const int SliceCost = 96;
    private static readonly byte[] StepCosts = [42, 34, 34, 54, 62, 54];

    // The P wave changes slowly, and at shorter intervals it is lost in the T wave.
    private const int PWaveEveryMs = 4000;
    private const int PWaveIntervalMs = 500;

    private readonly LeadPair _leads;
    private long _pWaveDueMs;
    private BeatFinder _finder = null!;
    private BeatClassifier _classifier = null!;
    private RunDetector _runs = null!;
    private FibrillationDetector _fibrillation = null!;

    public EcgAnalyzer(Signal firstLead, Signal secondLead, PaceMarks paceMarks)
    {
        _leads = new LeadPair(new Lead(firstLead, Leads[0]), new Lead(secondLead, Leads[1]), new PaceBlanker(paceMarks));
        Restart(PatientCategory.Adult);
    }

    /// <summary>Forgets what was learnt of the patient's beats.</summary>
    public void Restart(PatientCategory category)
    {
        var library = new TemplateLibrary();
        var limits = new DetectorLimits(category);
        _leads.MarkGap();
        _leads.First.Forget();
        _leads.Second.Forget();
        _finder = new BeatFinder(_leads, library, new BeatGrader(limits), limits);
        _classifier = new BeatClassifier(library, limits);
        _runs = new RunDetector();
        _fibrillation = new FibrillationDetector(_leads);
        Publish();
    }

    /// <summary>
    /// Does one slice of the analysis. Call it every 40 ms, or until it returns false: then it has caught up with the samples.
    /// </summary>
    public bool Process()
    {
        // The steps come in an order that only the samples decide.
        BeatFinder finder = _finder;
        for (int left = SliceCost; ;)
        {
            AnalysisStep step = finder.Step;
            step = step == AnalysisStep.Frame && _leads.Slot == _fibrillation.DueSlot ? AnalysisStep.Rhythm : step;
            if ((left -= StepCosts[(int)step]) < 0)
            {
                return true;
            }

            switch (step)
            {
                case AnalysisStep.Frame:
                    AnalysedToMs = finder.DecidedToMs;
                    if (!_leads.Advance())
                    {
                        return false;
                    }

                    finder.ScanFrame();
                    break;
                case AnalysisStep.MeasureFirst:
                    finder.MeasureFirst(_fibrillation.SeesWaves);
                    break;
                case AnalysisStep.MeasureSecond:
                    finder.MeasureSecond();
                    break;
                case AnalysisStep.Match:
                    finder.Match();
                    break;
                case AnalysisStep.Record:
                    Record(finder.Found!);
                    finder.TakeNext();
                    break;
                default:
                    JudgeRhythm();
                    break;
            }
        }
    }

    private void JudgeRhythm()
    {
        long nowMs = _finder.DecidedToMs;
        _runs.Age(nowMs);
        _fibrillation.Judge();
        _leads.First.RateQuality(nowMs);
        _leads.Second.RateQuality(nowMs);
        Publish();
    }

    private void Record(Candidate found)
    {
        long lastMs = Beats.Count == 0 ? long.MinValue / 2 : Beats.At(Beats.Count - 1).TimeMs;
        Beat beat = Beats.Add();
        beat.TimeMs = found.TimeMs + (found.Best.Likeness >= TemplateLibrary.SameLikeness ? found.Best.ShiftMs : 0);
        beat.IntervalMs = _leads.IntervalMs(lastMs, beat.TimeMs);
        beat.AmplitudeUv = found.AmplitudeUv;
        beat.IsPaced = found.IsPaced;
        beat.Quality = found.Quality();
        _leads.First.Learn(beat, found.FirstEnergy, found.RepetitionIn(firstLead: true));
        _leads.Second.Learn(beat, found.SecondEnergy, found.RepetitionIn(firstLead: false));
        beat.IsVentricular = _classifier.Classify(found, beat);
        if (beat.TimeMs >= _pWaveDueMs && beat.IntervalMs > PWaveIntervalMs && found.IsNormal)
        {
            _pWaveDueMs = beat.TimeMs + PWaveEveryMs;
            _leads.First.LearnPWave(found.CentreSlot);
            _leads.Second.LearnPWave(found.CentreSlot);
        }

        _runs.Add(beat, found);
        _fibrillation.Add(beat, found);
        if (_runs.IsActive)
        {
            Publish();
        }
    }

    private void Publish()
    {
        Quality = IntMath.Max(Leads[0].Quality, Leads[1].Quality);
        IsFibrillating = _fibrillation.IsActive;
        MayBeFibrillating = IsFibrillating || _fibrillation.IsBuilding;
        IsVentricularTachycardia = _runs.IsActive;
        VentricularConfidence = IntMath.Max(IsFibrillating ? _fibrillation.Confidence : 0, IsVentricularTachycardia ? _runs.Confidence : 0);
        VentricularSinceMs =
            IsVentricularTachycardia && (!IsFibrillating || _runs.SinceMs < _fibrillation.SinceMs) ? _runs.SinceMs : _fibrillation.SinceMs;
    }
}
