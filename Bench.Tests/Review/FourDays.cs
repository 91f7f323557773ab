using NanoMonitor.Bench.Tests.Records;
using NanoMonitor.Bench.Tests.Support;

namespace NanoMonitor.Bench.Tests.Review;

/// <summary>A 96 h record that is quick to write: a flat ECG with one spike, and a steady rate with one dip and one hour's gap.</summary>
internal static class FourDays
{
    public const int Seconds = 96 * 3600;
    public const int GapSecond = 50 * 3600;
    public const int DipSecond = 95 * 3600;
    public const float SpikeMv = 2;
    public const string Markup = "<img src=x>";
    public const string NumbersHeading = "time_s,hr,spo2,abp_sys,abp_mean,abp_dia,resp,temp_c";

    private const int RateHz = 125;

    /// <summary>Returns the header's path.</summary>
    public static string Write(TempFolder folder, bool withJournal)
    {
        using (var samples = File.Create(folder.PathOf("days.dat")))
        {
            samples.SetLength(sizeof(short) * Seconds * RateHz);
            samples.Position = sizeof(short) * DipSecond * RateHz;
            samples.Write(RecordFiles.Format16((short)(SpikeMv * 1000)));
        }

        if (withJournal)
        {
            var rows = Enumerable.Range(0, Seconds).Where(second => second is < GapSecond or > GapSecond + 3600)
                .Select(second => $"{second},{(second == DipSecond ? 31 : 70)},,,,,,");
            File.WriteAllLines(folder.PathOf("days.numbers.csv"), rows.Prepend(NumbersHeading));
            folder.Write("days.events.csv", $"""
                time_s,event,subject,detail
                1000,suppressed,asystole,{Markup}
                {GapSecond},gap,,3600 s
                {DipSecond},raised,brady,Five beats at 31
                {DipSecond + 9},cleared,brady,
                """);
        }

        return folder.Write("days.hea", $"days 1 {RateHz} {Seconds * RateHz}\ndays.dat 16 1000 16 0 0 0 0 II\n# {Markup}\n");
    }
}
