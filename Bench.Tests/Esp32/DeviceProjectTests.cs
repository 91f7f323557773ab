using System.Diagnostics;
using System.Text.Json;
using System.Xml.Linq;
using NanoMonitor.Bench.Tests.Support;

namespace NanoMonitor.Bench.Tests.Esp32;

/// <summary>The .nfproj files need tools that CI lacks, so these tests hold them in step with the SDK projects.</summary>
public class DeviceProjectTests
{
    private const string Prefix = "nanoFramework.";

    // What each package's specification asks for, beyond CoreLibrary 1.17.11. Moving to a new version means updating its row.
    private static readonly Dictionary<string, string[]> Needs = new()
    {
        ["CoreLibrary.1.17.11"] = [],
        ["Hardware.Esp32.1.6.37"] = ["Runtime.Events.1.11.32"],
        ["Runtime.Events.1.11.32"] = [],
        ["Runtime.Native.1.7.11"] = [],
        ["System.Device.Adc.1.1.24"] = [],
        ["System.Device.Gpio.1.1.57"] = ["Runtime.Events.1.11.32"],
        ["System.Device.Pwm.1.1.23"] = [],
        ["System.Device.Spi.1.3.82"] = ["Runtime.Events.1.11.32", "System.Device.Gpio.1.1.57"],
        ["System.IO.FileSystem.1.1.87"] = ["Runtime.Events.1.11.32", "System.IO.Streams.1.1.96", "System.Text.1.3.42"],
        ["System.IO.Ports.1.1.132"] = ["Runtime.Events.1.11.32", "System.IO.Streams.1.1.96"],
        ["System.IO.Streams.1.1.96"] = ["System.Text.1.3.42"],
        ["System.Text.1.3.42"] = [],
        ["TestFramework.3.0.77"] = [],
    };

    private static readonly string Folder = Checkout.PathOf("boards/Esp32/Projects");

    public static TheoryData<string> Projects => [.. DeviceProjects()];

    [Fact]
    public void Every_project_that_runs_on_a_board_has_a_device_project()
    {
        var onBoard = Directory.GetFiles(Checkout.Root, "*.csproj", SearchOption.AllDirectories)
            .Where(path => File.ReadAllText(path).Contains("NanoFramework.props") && !IsStandIn(path));

        Assert.Equal(onBoard.Select(Path.GetFullPath).Order(), DeviceProjects().Select(SdkProjectOf).Distinct().Order());
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void It_is_in_the_solution(string project) => Assert.Contains(
        $"\"{project}\\{project}.nfproj\", \"{Property(PathOf(project), "ProjectGuid")}\"",
        File.ReadAllText(Path.Combine(Folder, "Device.sln")));

    // An .nfproj does not inherit the references of the projects that it refers to.
    [Theory]
    [MemberData(nameof(Projects))]
    public void It_refers_to_all_that_its_SDK_project_does_but_for_the_stand_ins(string project)
    {
        static IEnumerable<string> All(string path) =>
            References(path).Where(other => !IsStandIn(other)).SelectMany(other => All(other).Append(other));

        Assert.Equal(
            All(SdkProjectOf(project)).Select(Path.GetFileNameWithoutExtension).Distinct().Order(),
            References(PathOf(project)).Select(Path.GetFileNameWithoutExtension).Order());
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Its_packages_go_together_and_are_the_ones_it_refers_to(string project)
    {
        var packages = PackagesOf(project);
        var hints = Elements(PathOf(project), "HintPath");
        string core = "CoreLibrary." + Property(Checkout.PathOf("NanoFramework.props"), "CoreLibraryVersion");

        Assert.Subset(Needs.Keys.ToHashSet(), packages);
        Assert.Superset(packages.SelectMany(package => Needs[package]).Append(core).ToHashSet(), packages);
        Assert.Equal(packages, hints.Select(hint => hint.Value.Split('\\')[2][Prefix.Length..]).ToHashSet());
    }

    [Theory]
    [InlineData("Reference")]
    [InlineData("Analog")]
    public void An_image_has_an_entry_point_and_the_real_package_for_every_stand_in(string board)
    {
        var standIns = Directory.GetFiles(Checkout.PathOf("boards/StandIns/Devices"), "*.cs").Select(Path.GetFileNameWithoutExtension);
        string entryPoint = Property(PathOf(board), "StartupObject");

        Assert.NotNull(typeof(NanoMonitor.Esp32.ReferenceProgram).Assembly.GetType(entryPoint)?.GetMethod("Main"));
        Assert.Contains(board, entryPoint);
        Assert.All(
            standIns.Except(["StandInChip"]),
            id => Assert.Contains(PackagesOf(board), package => package.StartsWith(id + ".", StringComparison.Ordinal)));
    }

    [Fact]
    public void Each_suite_is_what_the_test_runner_loads() => Assert.All(
        Directory.GetDirectories(Checkout.PathOf("Firmware.Tests")).Select(suite => "Firmware.Tests." + Path.GetFileName(suite)),
        project =>
        {
            Assert.Equal(("NFUnitTest", "true"), (Property(PathOf(project), "AssemblyName"), Property(PathOf(project), "IsTestProject")));
            Assert.Contains("nanoFramework.UnitTestLauncher.exe", File.ReadAllText(PathOf(project)));
        });

    [Theory]
    [InlineData("Dsp")]
    [InlineData("Drivers")]
    public void A_library_packs_at_this_version_with_all_that_it_needs(string project)
    {
        string specification = Path.Combine(Folder, project, $"NanoMonitor.{project}.nuspec");

        Assert.Equal(Property(Checkout.PathOf("Directory.Build.props"), "Version"), Property(specification, "version"));
        Assert.Equal(PackagesOf(project), Elements(specification, "dependency").Select(PackageName).ToHashSet());
        Assert.Empty(References(PathOf(project)));
    }

    [Fact]
    public void The_libraries_page_shows_the_example_that_is_tested()
    {
        static string Words(string text) => string.Join(' ', text.Split((char[])null, StringSplitOptions.RemoveEmptyEntries));
        string example = File.ReadAllText(Checkout.PathOf("docs/libraries.md")).Split("```csharp")[1].Split("```")[0];

        Assert.Contains(Words(example), Words(File.ReadAllText(Checkout.PathOf("Firmware.Tests/Drivers/LibraryExampleTests.cs"))));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    [Trait("Category", "Slow")]
    public void It_compiles_the_same_files_as_its_SDK_project(string project)
    {
        // The project system adds no sources, so empty files can take its place.
        using var projectSystem = new TempFolder();
        foreach (string part in new[] { "Default.props", "props", "CSharp.targets" })
        {
            File.WriteAllText(projectSystem.PathOf("NFProjectSystem." + part), "<Project />");
        }

        var sources = SourcesOf(PathOf(project), $"-p:NanoFrameworkProjectSystemPath={projectSystem.Root}/");

        Assert.Equal(SourcesOf(SdkProjectOf(project)), sources);
    }

    private static List<string> SourcesOf(string path, params string[] options)
    {
        var start = new ProcessStartInfo("dotnet", ["msbuild", path, "-getItem:Compile", .. options]) { RedirectStandardOutput = true };
        using var msbuild = Process.Start(start);
        using var answer = JsonDocument.Parse(msbuild.StandardOutput.ReadToEnd());
        var items = answer.RootElement.GetProperty("Items").GetProperty("Compile").EnumerateArray();
        return [.. items.Select(item => item.GetProperty("FullPath").GetString()).Order()];
    }

    private static IEnumerable<string> DeviceProjects() =>
        Directory.GetFiles(Folder, "*.nfproj", SearchOption.AllDirectories).Select(Path.GetFileNameWithoutExtension);

    private static string PathOf(string project) => Path.Combine(Folder, project, project + ".nfproj");

    private static string SdkProjectOf(string project) =>
        Directory.GetFiles(Resolve(Checkout.Root, Property(PathOf(project), "SourceFolder")), "*.csproj").Single();

    private static bool IsStandIn(string path) => Path.GetFileName(path).StartsWith("StandIns.", StringComparison.Ordinal);

    private static IEnumerable<string> References(string path) => Elements(path, "ProjectReference")
        .Select(reference => Resolve(Path.GetDirectoryName(path), (string)reference.Attribute("Include")));

    private static HashSet<string> PackagesOf(string project) =>
        [.. Elements(Path.Combine(Folder, project, "packages.config"), "package").Select(PackageName)];

    private static string PackageName(XElement package) =>
        $"{package.Attribute("id").Value[Prefix.Length..]}.{package.Attribute("version").Value}";

    private static string Resolve(string folder, string relativePath) => Path.GetFullPath(relativePath.Replace('\\', '/'), folder);

    private static string Property(string path, string name) => Elements(path, name).Single().Value;

    private static IEnumerable<XElement> Elements(string path, string name) =>
        XDocument.Load(path).Descendants().Where(element => element.Name.LocalName == name);
}
