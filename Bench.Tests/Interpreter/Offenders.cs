using System.Globalization;

namespace NanoMonitor.Bench.Tests.Interpreter;

/// <summary>Code for <see cref="InterpreterRules"/> to read, as the compiler really emits it. Nothing runs it.</summary>
internal static class Offenders
{
    internal static class DeclaresGenericMethod
    {
        public static T First<T>(T[] values) => values[0];
    }

    internal static class CallsGenericMethod
    {
        public static int First(int[] values) => DeclaresGenericMethod.First(values);
    }

    internal sealed class Holder<T>
    {
        public T Value { get; set; }
    }

    internal static class TakesFunc
    {
        public static int Call(Func<int> source) => source();
    }

    internal static class MakesGrid
    {
        public static object Make() => new int[2, 2];
    }

    internal interface IHasDefault
    {
        int Rate() => 60;
    }

    internal static class ExtendsSignOfUint
    {
        public static int Extend(uint word) => (int)(word << 8) >> 8;
    }

    internal static class CastsThroughUlong
    {
        public static long Divide(long a, long b) => (long)((ulong)a / (ulong)b);
    }

    internal static class ShiftsWidenedByte
    {
        public static long Centre(byte sample, long level) => (sample - level) >> 1;
    }

    internal static class Table
    {
        public static readonly int[] Values = [1, 2, 3, 4];

        public static int Last() => Values[3];
    }

    internal static class ReadsTable
    {
        public static readonly int First = Table.Values[0];
    }

    internal static class ReadsTableThroughCall
    {
        public static readonly int Last = Table.Last();
    }

    internal static class NamesEnum
    {
        public static string Name(Trap trap) => trap.ToString();
    }

    internal static class ConcatenatesEnum
    {
        public static string Name(Trap trap) => "Trap " + trap;
    }

    internal static class FormatsEnum
    {
        public static string Name(Trap trap) => string.Format(CultureInfo.InvariantCulture, "{0}", trap);
    }

    internal static class ChecksOverflow
    {
        public static int Add(int a, int b) => checked(a + b);
    }

    internal static class ChecksNarrowing
    {
        public static short Narrow(int value) => checked((short)value);
    }

    internal static class CastsFloat
    {
        public static int Scale(float value) => (int)(value * 1000);
    }

    internal static class DividesByMinusOne
    {
        public static int Negate(int value) => value / -1;
    }

    internal static class CatchesDivision
    {
        public static int Mean(int sum, int count)
        {
            try
            {
                return sum / count;
            }
            catch (Exception)
            {
                return 0;
            }
        }
    }

    /// <summary>Things that look like traps in IL, and work.</summary>
    internal static class Innocent
    {
        public static readonly int[][] Jagged = [[1, 2, 3, 4], [5]];

        public static int Shift(int value, long index) => (value >>> 3) + Table.Values[index];

        public static bool IsDigit(char letter) => letter is >= '0' and <= '9';

        public static long Mask(long value) => (value & 0xFFFF_FFFF) >> 4;

        public static int Clamp(float value) => value > 1000 ? 1000 : value < 0 ? 0 : (int)value;
    }
}
