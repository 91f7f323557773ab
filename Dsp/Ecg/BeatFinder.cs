namespace NanoMonitor.Dsp.Ecg;

/// <summary>Takes each peak of QRS energy through measuring, matching and selection, a short step at a time.</summary>
internal sealed class BeatFinder(LeadPair leads, TemplateLibrary library, BeatGrader grader, DetectorLimits limits)
{
    /// <summary>What it needs next.</summary>
    public AnalysisStep Step;

    /// <summary>
    /// At <see cref="AnalysisStep.Record"/>, the heartbeat for the caller to record before it calls <see cref="TakeNext"/>.
    /// </summary>
    public Candidate? Found;

    /// <summary>Only doubtful beats can still turn up before this time.</summary>
    public long DecidedToMs;

    // A beat's centre may lie this much before its peak.
    private const int CentringMs = 50;

    // Noise would have every candidate tried against every template. Each frame earns a credit, and each comparison
    // after the first two costs several, which bounds the load without slowing a clean signal.
    private const int FreeComparisons = 2;
    private const int ComparisonCredits = 5;
    private const int MostCredits = 30;

    private readonly PeakPicker _picker = new(leads, limits.RefractorySlots);
    private readonly BeatSelector _selector = new(grader);
    private int _rank;
    private int _credits;

    public void ScanFrame()
    {
        _credits += _credits < MostCredits ? 1 : 0;
        if (_picker.Scan())
        {
            _selector.Next.Weigh(leads, _picker.PeakSlot);
            if (grader.IsWorthMeasuring(_selector.Next))
            {
                Step = AnalysisStep.MeasureFirst;
                return;
            }
        }

        TakeNext();
    }

    /// <summary>Measuring is most of the load at the highest rates and amid fibrillation waves, so then one lead has to do.</summary>
    public void MeasureFirst(bool isAmidWaves)
    {
        _credits = isAmidWaves ? 0 : _credits;
        _selector.Next.BeginMeasuring(leads, isAmidWaves || grader.IsRushed(_selector.Next));
        Step = AnalysisStep.MeasureSecond;
    }

    public void MeasureSecond()
    {
        _selector.Next.FinishMeasuring(leads);
        _rank = 0;
        Step = AnalysisStep.Match;
        if (grader.IsRuledOut(_selector.Next))
        {
            TakeNext();
        }
    }

    public void Match()
    {
        _credits -= _rank < FreeComparisons ? 0 : ComparisonCredits;
        if (!library.Compare(_selector.Next, _rank++) || (_rank >= FreeComparisons && _credits < ComparisonCredits))
        {
            _selector.Offer();
            TakeNext();
        }
    }

    public void TakeNext()
    {
        long decidedToMs = leads.TimeMsAt(_picker.PickedToSlot);
        Step = AnalysisStep.Frame;
        if (!_selector.IsEmpty)
        {
            Found = _selector.Take(decidedToMs);
            Step = Found == null ? AnalysisStep.Frame : AnalysisStep.Record;
            long waitingMs = _selector.WaitingMs;
            decidedToMs = waitingMs < decidedToMs ? waitingMs : decidedToMs;
        }

        if (decidedToMs - CentringMs > DecidedToMs)
        {
            DecidedToMs = decidedToMs - CentringMs;
        }
    }
}
