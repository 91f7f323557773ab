using System.Buffers.Binary;
using System.Text;
using NanoMonitor.Firmware.Core.Hardware;
using NanoMonitor.Firmware.Remote;

namespace NanoMonitor.Bench.Recorder;

/// <summary>
/// The WFDB header and signal file, in format 24. While recording, the header gives no length, so that the signal file's own
/// size does, whenever the recorder dies. A clean end adds the length, the start time and the checksums.
/// </summary>
internal sealed class SignalFile : IDisposable
{
    private const int Version = 1;
    private const int SampleBytes = 3;
    private const int Invalid = -(1 << 23);
    private const string NewHeader = RecordFiles.Header + ".new";

    private static readonly (Column Column, string Gain, string Name)[] AllSignals =
    [
        (Column.Ecg1, "1000/mV", "II"), (Column.Ecg2, "1000/mV", "ECG2"),
        (Column.Red, "1/pA/mA", "RED"), (Column.Infrared, "1/pA/mA", "IR"),
        (Column.Arterial, "10/mmHg", "ABP"), (Column.Impedance, "1000/Ohm", "RESP"),
        (Column.Pace, "1/NU", "PACE"), (Column.Temperature, "10/degC", "TEMP"),
    ];

    private readonly RecordFiles _files;
    private readonly SetupRecord _setup;
    private readonly DateTimeOffset _start;
    private readonly (Column Column, string Gain, string Name)[] _signals;
    private readonly GrowingFile _data;
    private readonly int[] _firstValues;
    private readonly int[] _sums;
    private long _rowsAdded;

    public SignalFile(RecordFiles files, SetupRecord setup, DateTimeOffset start, GrowingFile data)
    {
        (_files, _setup, _start, _data) = (files, setup, start, data);
        _signals = [.. AllSignals.Where(signal => setup.Board != BoardKind.Analog || signal.Column is Column.Ecg1 or Column.Infrared)];
        _firstValues = new int[_signals.Length];
        _sums = new int[_signals.Length];
        WriteHeader(RecordFiles.Header, isFinal: false);
    }

    /// <summary>The rows that are in the file.</summary>
    public long Rows => _data.Length / (_signals.Length * SampleBytes);

    public void Add(ReadOnlySpan<int> row)
    {
        Span<byte> bytes = stackalloc byte[(_signals.Length * SampleBytes) + 1];
        for (int i = 0; i < _signals.Length; i++)
        {
            int cell = row[(int)_signals[i].Column];
            int value = cell == SampleGrid.Missing ? Invalid : Math.Clamp(cell, Invalid + 1, -Invalid - 1);
            BinaryPrimitives.WriteInt32LittleEndian(bytes[(i * SampleBytes)..], value);
            _firstValues[i] = _rowsAdded == 0 ? value : _firstValues[i];
            _sums[i] += value;
        }

        _data.Pending.Write(bytes[..^1]);
        _rowsAdded++;
    }

    /// <summary>Swaps in the final header, if every row reached the file. Otherwise the first header is still true.</summary>
    public void Dispose()
    {
        if (Rows != _rowsAdded || Rows == 0 || Path.Exists(_files.PathOf(NewHeader)))
        {
            return;
        }

        try
        {
            WriteHeader(NewHeader, isFinal: true);
            File.Move(_files.PathOf(NewHeader), _files.PathOf(RecordFiles.Header), overwrite: true);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(_files.PathOf(NewHeader)))
            {
                File.Delete(_files.PathOf(NewHeader));
            }
        }
    }

    private void WriteHeader(string suffix, bool isFinal)
    {
        string length = isFinal ? $" {Rows} {_start:HH:mm:ss.fff} {_start:dd/MM/yyyy}" : "";
        string[] lines =
        [
            $"{_files.Name} {_signals.Length} {SampleGrid.RateHz}{length}",
            .. _signals.Select((signal, i) =>
                $"{_files.Name}{RecordFiles.Signals} 24 {signal.Gain} 24 0 {_firstValues[i]} {(short)_sums[i]} 0 {signal.Name}"),
            $"# nanoMonitor recording, version {Version}",
            $"# Board: {_setup.Board}, serial number {(SerialNumber.IsValid(_setup.Serial) ? _setup.Serial : "none")}",
            $"# Started: {_start:yyyy-MM-dd'T'HH:mm:ss.fffzzz}",
        ];
        using var header = new GrowingFile(_files.Create(suffix));
        header.Pending.Write(Encoding.ASCII.GetBytes(string.Concat(lines.Select(line => line + "\n"))));
        header.Commit();
        header.Sync();
    }
}
