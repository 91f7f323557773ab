using NanoMonitor.StandIns;

// Stand-in for the package nanoFramework.System.IO.FileSystem.
namespace System.IO;

public static class File
{
    private const string Drive = "I:\\";

    public static bool Exists(string path)
    {
        string name = NameOf(path);
        try
        {
            return StandInChip.Current.Flash.Read(name) != null;
        }
        catch (Exception)
        {
            // The package answers the same for a broken file system as for a missing file.
            return false;
        }
    }

    public static byte[] ReadAllBytes(string path)
    {
        byte[]? data = StandInChip.Current.Flash.Read(NameOf(path));
        StandInChip.Current.Require(data != null, "A missing file cannot be read.");
        return data!;
    }

    public static void WriteAllBytes(string path, byte[] bytes) => StandInChip.Current.Flash.Write(NameOf(path), bytes);

    private static string NameOf(string path)
    {
        StandInChip.Current.Require(path.StartsWith(Drive), "The only drive is I:.");
        return path.Substring(Drive.Length);
    }
}
