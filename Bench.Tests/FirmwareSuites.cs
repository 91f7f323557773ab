extern alias nano;

using System.Reflection;
using Xunit.Abstractions;
using Nano = nano::nanoFramework.TestFramework;

namespace NanoMonitor.Bench.Tests;

/// <summary>Runs each test of Firmware.Tests as an xunit test, the way the nanoFramework runner calls it.</summary>
public class FirmwareSuites
{
    private static readonly Dictionary<string, (MethodInfo Method, object[] Arguments)> Cases = Discover();

    public static TheoryData<CaseName> Names => [.. Cases.Keys.Select(name => new CaseName { Text = name })];

    [Theory]
    [MemberData(nameof(Names))]
    public void Passes(CaseName test)
    {
        var (method, arguments) = Cases[test.Text];
        var type = method.DeclaringType;

        // The real runner passes no instance, so instance state would crash there.
        Assert.Empty(type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic));
        object instance = type.IsAbstract ? null : Activator.CreateInstance(type);
        method.Invoke(instance, BindingFlags.DoNotWrapExceptions, null, arguments, null);
    }

    private static List<MethodInfo> Marked<T>(Type type) => [.. type.GetMethods().Where(method => method.IsDefined(typeof(T)))];

    private static Dictionary<string, (MethodInfo, object[])> Discover()
    {
        var cases = new Dictionary<string, (MethodInfo, object[])>();
        var classes = Directory.GetFiles(AppContext.BaseDirectory, "NanoMonitor.Firmware.Tests.*.dll")
            .SelectMany(path => Assembly.Load(Path.GetFileNameWithoutExtension(path)).GetTypes())
            .Where(type => type.IsDefined(typeof(Nano.TestClassAttribute)));
        foreach (var type in classes)
        {
            foreach (var method in Marked<Nano.TestMethodAttribute>(type).Union(Marked<Nano.DataRowAttribute>(type)))
            {
                var rows = method.GetCustomAttributes<Nano.DataRowAttribute>().Select(row => row.MethodParameters);
                foreach (object[] row in rows.DefaultIfEmpty([]))
                {
                    cases.Add($"{type.Name}.{method.Name}({string.Join(", ", row)})", (method, row));
                }
            }
        }

        return cases;
    }

    /// <summary>A plain string would be cut to 50 characters in the test's name.</summary>
    public sealed class CaseName : IXunitSerializable
    {
        public string Text { get; set; }

        public void Serialize(IXunitSerializationInfo info) => info.AddValue(nameof(Text), Text);

        public void Deserialize(IXunitSerializationInfo info) => Text = info.GetValue<string>(nameof(Text));

        public override string ToString() => Text;
    }
}
