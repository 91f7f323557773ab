using System.Globalization;
using System.Text;

namespace NanoMonitor.Bench.Records.Wfdb;

/// <summary>Reads a WFDB annotation file. <see cref="AnnotationWriter"/> describes the format.</summary>
internal static class AnnotationReader
{
    /// <summary>
    /// Checks a file, and returns its labels in time order. They are read again at each enumeration, so that their number costs no
    /// memory. They count samples at the record's frame rate, unless the file gives a rate of its own.
    /// </summary>
    public static IEnumerable<Annotation> Read(string path, double frameRateHz) => RecordingException.Guard(path, () =>
    {
        double rateHz = InSamples(path).Select(OwnRateHz).FirstOrDefault(rate => rate > 0, frameRateHz);
        var labels = InSamples(path).Where(label => !IsAboutFile(label))
            .Select(label => label with { TimeSeconds = label.TimeSeconds / rateHz });
        return IsInOrder(labels) ? labels : labels.OrderBy(label => label.TimeSeconds).ToList();
    });

    // Either this or the sorting reads to the end, so a file that is cut off is refused at once.
    private static bool IsInOrder(IEnumerable<Annotation> labels)
    {
        double latestSeconds = double.NegativeInfinity;
        foreach (var label in labels)
        {
            if (label.TimeSeconds < latestSeconds)
            {
                return false;
            }

            latestSeconds = label.TimeSeconds;
        }

        return true;
    }

    private static IEnumerable<Annotation> InSamples(string path)
    {
        using var file = File.OpenRead(path);
        int Byte() => file.ReadByte() is >= 0 and int value ? value : throw new RecordingException(path, "the annotation file is cut off");
        int Word() => Byte() | (Byte() << 8);

        // A label's text follows it, so each is held until the next begins.
        var label = new Annotation(0, AnnotationCode.None);
        long sample = 0;
        for (int word = Word(); word != 0; word = Word())
        {
            var code = (AnnotationCode)(word >> AnnotationWriter.StepBits);
            int value = word & AnnotationWriter.MaxStep;
            if (code < AnnotationCode.Skip)
            {
                yield return label;
                label = new Annotation(sample += value, code);
            }
            else if (code == AnnotationCode.Skip)
            {
                sample += (Word() << 16) | Word();
            }
            else if (code == AnnotationCode.Text)
            {
                byte[] padded = [.. Enumerable.Range(0, value + (value % 2)).Select(_ => (byte)Byte())];
                label = label with { Text = Encoding.Latin1.GetString(padded, 0, value).Trim('\0') };
            }
        }

        yield return label;
    }

    // The notes at time 0 give the file's rate and define any codes of its own.
    private static bool IsAboutFile(Annotation label) =>
        label is { Code: AnnotationCode.None } or { Code: AnnotationCode.Note, TimeSeconds: 0 };

    private static double OwnRateHz(Annotation label) =>
        IsAboutFile(label) && label.Text.StartsWith(AnnotationWriter.RateNote, StringComparison.Ordinal)
        && double.TryParse(label.Text.AsSpan(AnnotationWriter.RateNote.Length), CultureInfo.InvariantCulture, out double rateHz)
            ? rateHz
            : 0;
}
