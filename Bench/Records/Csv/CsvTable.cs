using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace NanoMonitor.Bench.Records.Csv;

/// <summary>Writes one of the tool's own tables: UTF-8 with no byte-order mark, and the same line ends on every system.</summary>
internal sealed class CsvTable : IDisposable
{
    private readonly CsvWriter _writer;

    /// <summary>Starts the table with its headings, and takes over the stream.</summary>
    public CsvTable(Stream stream, params ReadOnlySpan<string> headings)
    {
        _writer = new CsvWriter(new StreamWriter(stream), new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" });
        AddRow(headings);
    }

    public void AddRow(params ReadOnlySpan<string> cells)
    {
        foreach (string cell in cells)
        {
            _writer.WriteField(cell);
        }

        _writer.NextRecord();
    }

    public void Flush() => _writer.Flush();

    public void Dispose() => _writer.Dispose();
}
