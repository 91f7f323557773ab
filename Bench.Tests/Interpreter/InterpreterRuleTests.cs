using Mono.Cecil;
using Mono.Cecil.Cil;
using NanoMonitor.Bench.Budget.Instrumentation;
using NanoMonitor.Bench.Tests.Support;

namespace NanoMonitor.Bench.Tests.Interpreter;

public class InterpreterRuleTests
{
    /// <summary>The assembly of every project that is built for the board. The stand-ins only ever run on the desktop.</summary>
    public static TheoryData<string> BoardAssemblies =>
    [
        .. Directory.EnumerateFiles(Checkout.Root, "*.csproj", SearchOption.AllDirectories)
            .Where(project => File.ReadAllText(project).Contains("NanoFramework.props"))
            .Where(project => !Path.GetFileName(project).StartsWith("StandIns", StringComparison.Ordinal))
            .Select(project => $"NanoMonitor.{Path.GetFileNameWithoutExtension(project)}.dll"),
    ];

    [Theory]
    [MemberData(nameof(BoardAssemblies))]
    public void Board_code_has_nothing_that_fails_on_the_interpreter(string assembly)
    {
        using var module = Read(Path.Combine(AppContext.BaseDirectory, assembly));

        var offences = InterpreterRules.Check(module).Select(offence => $"{offence.Trap} in {offence.Place}").ToList();

        Assert.True(offences.Count == 0, string.Join(Environment.NewLine, offences));
    }

    [Fact]
    public void No_assembly_that_ships_escapes_the_check()
    {
        var shipped = FirmwareAssemblies.Paths.Select(Path.GetFileName).Append("NanoMonitor.Esp32.dll").Append("NanoMonitor.Virtual.dll");

        Assert.Contains("NanoMonitor.Dsp.dll", shipped);
        Assert.Empty(shipped.Except(BoardAssemblies));
    }

    [Theory]
    [InlineData(typeof(Offenders.DeclaresGenericMethod), Trap.GenericMethod)]
    [InlineData(typeof(Offenders.CallsGenericMethod), Trap.GenericMethod)]
    [InlineData(typeof(Offenders.Holder<>), Trap.GenericType)]
    [InlineData(typeof(Offenders.TakesFunc), Trap.GenericType)]
    [InlineData(typeof(Offenders.MakesGrid), Trap.RectangularArray)]
    [InlineData(typeof(Offenders.IHasDefault), Trap.DefaultInterfaceMethod)]
    [InlineData(typeof(Offenders.ExtendsSignOfUint), Trap.UnsignedValue)]
    [InlineData(typeof(Offenders.CastsThroughUlong), Trap.UnsignedValue)]
    [InlineData(typeof(Offenders.ShiftsWidenedByte), Trap.UnsignedValue)]
    [InlineData(typeof(Offenders.ReadsTable), Trap.ForeignStaticInInitialiser)]
    [InlineData(typeof(Offenders.ReadsTableThroughCall), Trap.ForeignStaticInInitialiser)]
    [InlineData(typeof(Offenders.NamesEnum), Trap.EnumToString)]
    [InlineData(typeof(Offenders.ConcatenatesEnum), Trap.EnumToString)]
    [InlineData(typeof(Offenders.FormatsEnum), Trap.EnumToString)]
    [InlineData(typeof(Offenders.ChecksOverflow), Trap.CheckedArithmetic)]
    [InlineData(typeof(Offenders.ChecksNarrowing), Trap.CheckedArithmetic)]
    [InlineData(typeof(Offenders.CastsFloat), Trap.UncheckedFloatToInt)]
    [InlineData(typeof(Offenders.DividesByMinusOne), Trap.FailingDivision)]
    [InlineData(typeof(Offenders.CatchesDivision), Trap.FailingDivision)]
    public void Each_offender_is_caught(Type offender, Trap expected) => Assert.Equal([expected], TrapsIn(offender));

    [Theory]
    [InlineData(typeof(Offenders.Innocent))]
    [InlineData(typeof(Offenders.Table))]
    public void Code_that_works_is_left_alone(Type innocent) => Assert.Empty(TrapsIn(innocent));

    [Theory]
    [InlineData(30_000, 35_535, 0, false)]
    [InlineData(30_000, 35_536, 0, true)]
    [InlineData(10, 0, 65_536, true)]
    public void An_assembly_may_not_pass_64_kb(int codeBytes, int arrayBytes, int stringBytes, bool caught)
    {
        const int LoadStringBytes = 5;
        using var built = ModuleDefinition.CreateModule("Large", ModuleKind.Dll);
        var method = new MethodDefinition("Run", MethodAttributes.Static, built.TypeSystem.Void);
        var code = method.Body.GetILProcessor();
        code.Emit(OpCodes.Ldstr, new string('x', stringBytes));
        Enumerable.Range(0, codeBytes - LoadStringBytes).ToList().ForEach(_ => code.Emit(OpCodes.Nop));
        var data = new TypeDefinition("", "Data", TypeAttributes.ExplicitLayout, built.ImportReference(typeof(ValueType)))
        {
            ClassSize = arrayBytes,
            PackingSize = 1,
            Methods = { method },
        };
        data.Fields.Add(new("Table", FieldAttributes.Static | FieldAttributes.HasFieldRVA, data) { InitialValue = new byte[arrayBytes] });
        built.Types.Add(data);
        using var image = new MemoryStream();
        built.Write(image);
        image.Position = 0;
        using var module = ModuleDefinition.ReadModule(image);

        Assert.Equal(caught ? [Trap.Over64Kb] : [], InterpreterRules.Check(module).Select(offence => offence.Trap));
    }

    private static List<Trap> TrapsIn(Type type)
    {
        using var module = Read(type.Assembly.Location);
        var definition = (TypeDefinition)module.LookupToken(type.MetadataToken);
        return [.. InterpreterRules.Check(definition).Select(offence => offence.Trap).Distinct()];
    }

    private static ModuleDefinition Read(string path)
    {
        var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        return ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver });
    }
}
