using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace NanoMonitor.Bench.Records.Wfdb;

/// <summary>Reads a WFDB annotation file. <see cref="AnnotationWriter"/> describes the format.</summary>
internal static class AnnotationReader
{
    /// <summary>The labels in time order. They count samples at the record's frame rate, unless the file gives a rate of its own.</summary>
    public static List<Annotation> Read(string path, double frameRateHz) => RecordingException.Guard(path, () =>
    {
        using var reader = new BinaryReader(File.OpenRead(path));
        try
        {
            var labels = ReadInSamples(reader);
            double rateHz = labels.Select(OwnRateHz).FirstOrDefault(rate => rate > 0, frameRateHz);
            labels.RemoveAll(IsAboutFile);

            // In place, since a long record has a million of them.
            foreach (ref var label in CollectionsMarshal.AsSpan(labels))
            {
                label = label with { TimeSeconds = label.TimeSeconds / rateHz };
            }

            bool isInOrder = labels.Zip(labels.Skip(1)).All(pair => pair.First.TimeSeconds <= pair.Second.TimeSeconds);
            return isInOrder ? labels : [.. labels.OrderBy(label => label.TimeSeconds)];
        }
        catch (EndOfStreamException)
        {
            throw new RecordingException(path, "the annotation file is cut off");
        }
    });

    private static List<Annotation> ReadInSamples(BinaryReader reader)
    {
        var labels = new List<Annotation>();
        long sample = 0;
        for (int word = reader.ReadUInt16(); word != 0; word = reader.ReadUInt16())
        {
            var code = (AnnotationCode)(word >> AnnotationWriter.StepBits);
            int value = word & AnnotationWriter.MaxStep;
            if (code < AnnotationCode.Skip)
            {
                labels.Add(new Annotation(sample += value, code));
            }
            else if (code == AnnotationCode.Skip)
            {
                sample += (reader.ReadInt16() << 16) | reader.ReadUInt16();
            }
            else if (code == AnnotationCode.Text)
            {
                byte[] text = reader.ReadBytes(value + (value % 2));
                if (labels.Count > 0 && text.Length >= value)
                {
                    labels[^1] = labels[^1] with { Text = Encoding.Latin1.GetString(text, 0, value).Trim('\0') };
                }
            }
        }

        return labels;
    }

    private static bool IsAboutFile(Annotation label) =>
        label is { Code: AnnotationCode.None } or { Code: AnnotationCode.Note, Text: ['#', '#', ' ', ..] };

    private static double OwnRateHz(Annotation label) =>
        label is { TimeSeconds: 0, Code: AnnotationCode.Note } && label.Text.StartsWith(AnnotationWriter.RateNote, StringComparison.Ordinal)
        && double.TryParse(label.Text.AsSpan(AnnotationWriter.RateNote.Length), CultureInfo.InvariantCulture, out double rateHz)
            ? rateHz
            : 0;
}
