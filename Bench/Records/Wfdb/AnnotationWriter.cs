using System.Text;

namespace NanoMonitor.Bench.Records.Wfdb;

/// <summary>Writes a WFDB annotation file: 16-bit words, each a 6-bit code over a 10-bit step in time. Labels come in time order.</summary>
internal sealed class AnnotationWriter : IDisposable
{
    public const int StepBits = 10;
    public const int MaxStep = (1 << StepBits) - 1;

    /// <summary>A note at time 0 that starts so gives the file's own rate, which lets it stand without a header.</summary>
    public const string RateNote = "## time resolution: ";

    private readonly BinaryWriter _writer;
    private readonly double _rateHz;
    private long _sample;

    public AnnotationWriter(Stream stream, double rateHz)
    {
        _writer = new BinaryWriter(stream);
        _rateHz = rateHz;
        Word(AnnotationCode.Note, 0);
        Text($"{RateNote}{rateHz:G12}");

        // An empty label ends the opening notes. With no step it would end the file, so it steps back and forth.
        Skip(-1);
        Word(AnnotationCode.None, 1);
    }

    public void Write(Annotation label)
    {
        // PhysioNet's Python package takes every note at sample 0 to be about the file, and drops it.
        long earliest = Math.Max(_sample, label.Code == AnnotationCode.Note ? 1 : 0);
        long step = Math.Max(earliest, (long)Math.Round(label.TimeSeconds * _rateHz)) - _sample;
        _sample += step;
        while (step > MaxStep)
        {
            int skipped = (int)Math.Min(step, int.MaxValue);
            Skip(skipped);
            step -= skipped;
        }

        Word(label.Code, (int)step);
        if (label.Text != "")
        {
            Text(label.Text);
        }
    }

    public void Flush() => _writer.Flush();

    public void Dispose()
    {
        using (_writer)
        {
            Word(AnnotationCode.None, 0);
        }
    }

    private void Word(AnnotationCode code, int value) => _writer.Write((ushort)(((int)code << StepBits) | value));

    private void Text(string text)
    {
        byte[] bytes = [.. Encoding.Latin1.GetBytes(text).Take(byte.MaxValue)];
        Word(AnnotationCode.Text, bytes.Length);
        _writer.Write(bytes.Length % 2 == 0 ? bytes : [.. bytes, 0]);
    }

    private void Skip(int samples)
    {
        Word(AnnotationCode.Skip, 0);
        _writer.Write((short)(samples >> 16));
        _writer.Write((ushort)samples);
    }
}
