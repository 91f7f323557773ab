namespace NanoMonitor.Bench.Records.Wfdb;

/// <summary>One label of a WFDB annotation file.</summary>
internal readonly record struct Annotation(double TimeSeconds, AnnotationCode Code, string Text = "");

/// <summary>The WFDB annotation codes that the tool uses by name.</summary>
internal enum AnnotationCode
{
    None = 0,
    Normal = 1,
    Ventricular = 5,
    Fusion = 6,
    VentricularEscape = 10,
    Paced = 12,
    Unclassified = 13,
    Note = 22,
    BundleBranchBlock = 25,
    Rhythm = 28,
    Learning = 30,
    SpanStart = 32,
    SpanEnd = 33,
    AtrialEscape = 34,
    SupraventricularEscape = 35,
    PacedFusion = 38,
    ROnT = 41,

    // These are not labels: they carry a long step in time, or a field of the label before.
    Skip = 59,
    Text = 63,
}
