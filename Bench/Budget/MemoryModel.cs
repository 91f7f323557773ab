namespace NanoMonitor.Bench.Budget;

/// <summary>The bytes that things take on nanoCLR's 32-bit heap, which is made of 12-byte blocks.</summary>
internal static class MemoryModel
{
    public const int BlockBytes = 12;

    /// <summary>An estimate of the managed heap of an ESP32 without PSRAM.</summary>
    public const int HeapBytes = 100 * 1024;

    /// <summary>Stands for a struct, a box or a short string whose exact size does not matter, since it is garbage at once.</summary>
    public const int SmallObjectBytes = 4 * BlockBytes;

    // What a call leaves behind in the device libraries, measured on the 32-bit interpreter.
    public static readonly (int Objects, int Bytes) SpiTransferGarbage = (4, 192);
    public static readonly (int Objects, int Bytes) SpiWriteGarbage = (3, 144);
    public static readonly (int Objects, int Bytes) PinAccessGarbage = (2, 48);

    private const int ArrayHeaderBytes = 20;

    public static int ObjectBytes(int fields) => (1 + fields) * BlockBytes;

    public static int ArrayBytes(int length, int elementBytes) =>
        (ArrayHeaderBytes + (length * elementBytes) + BlockBytes - 1) / BlockBytes * BlockBytes;

    public static int ArrayBytes(Array array) => ArrayBytes(array.Length, ElementBytes(array));

    public static int ElementBytes(Array array) => Type.GetTypeCode(array.GetType().GetElementType()) switch
    {
        TypeCode.Boolean or TypeCode.Byte or TypeCode.SByte => 1,
        TypeCode.Char or TypeCode.Int16 or TypeCode.UInt16 => 2,
        TypeCode.Int32 or TypeCode.UInt32 or TypeCode.Single => 4,
        TypeCode.Int64 or TypeCode.UInt64 or TypeCode.Double => 8,
        _ => BlockBytes,
    };
}
