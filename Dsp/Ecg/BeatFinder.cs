namespace NanoMonitor.Dsp.Ecg;

/// <summary>Takes each peak of QRS energy through measuring, matching and selection, a short step at a time.</summary>
internal sealed class BeatFinder(LeadPair leads, TemplateLibrary library, BeatGrader grader, DetectorLimits limits)
{
    /// <summary>A heartbeat for the caller to record, before it calls <see cref="TakeNext"/>.</summary>
    public Candidate? Found;

    /// <summary>A candidate is waiting for <see cref="Examine"/>.</summary>
    public bool IsExamining;

    /// <summary>Only doubtful beats can still turn up before this time.</summary>
    public long DecidedToMs;

    private const int Unmeasured = -1;
    private const int MeasuringCost = 4;
    private const int MatchingCost = 3;

    // A beat's centre may lie this much before its peak.
    private const int CentringMs = 50;

    private readonly PeakPicker _picker = new(leads, limits.RefractorySlots);
    private readonly BeatSelector _selector = new(grader);
    private int _rank;

    public void ScanFrame()
    {
        if (_picker.Scan())
        {
            _selector.Next.Weigh(leads, _picker.PeakSlot);
            IsExamining = grader.IsWorthMeasuring(_selector.Next);
            _rank = Unmeasured;
        }

        if (!IsExamining)
        {
            TakeNext();
        }
    }

    /// <summary>Measures the candidate or compares it with one template. Returns the cost in thousands of units.</summary>
    public int Examine()
    {
        if (_rank == Unmeasured)
        {
            _selector.Next.Measure(leads);
            _rank = 0;
            return MeasuringCost;
        }

        IsExamining = library.Compare(_selector.Next, _rank++);
        if (!IsExamining)
        {
            _selector.Offer();
            TakeNext();
        }

        return MatchingCost;
    }

    public void TakeNext()
    {
        long pickedToMs = leads.TimeMsAt(_picker.PickedToSlot);
        Found = _selector.Take(pickedToMs);
        long waitingMs = _selector.WaitingMs;
        long decidedToMs = (waitingMs < pickedToMs ? waitingMs : pickedToMs) - CentringMs;
        DecidedToMs = decidedToMs > DecidedToMs ? decidedToMs : DecidedToMs;
    }
}
