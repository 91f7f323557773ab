using System.Globalization;
using System.Runtime.Loader;
using Mono.Cecil;
using Mono.Cecil.Cil;
using NanoMonitor.Bench.Budget;
using NanoMonitor.Bench.Budget.Instrumentation;
using NanoMonitor.Bench.Budget.Metering;
using NanoMonitor.Bench.Tests.Support;
using NanoMonitor.Virtual;
using NanoMonitor.Virtual.Patients;

namespace NanoMonitor.Bench.Tests.Budget;

/// <summary>
/// The body of <c>static int Run()</c>, as IL with a semicolon after each instruction, so that no compiler stands between the
/// test's count and the meter's. It may use a static <c>field</c>, <c>Seven()</c>, and a new instance's virtual <c>Eight()</c>.
/// </summary>
internal sealed record Specimen(string Il, int Locals = 0)
{
    private static readonly Dictionary<string, OpCode> OpCodesByName =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)).ToDictionary(code => code.Name);

    internal sealed record Outcome(int Result, double Units, int Allocations);

    public Outcome RunMetered() => Metered.Run(Execute, this);

    private static Outcome Execute(Specimen specimen)
    {
        using var folder = new TempFolder();
        specimen.Assemble(folder.PathOf("specimen.dll"));
        using var image = new MemoryStream(new Instrumenter().Rewrite(folder.PathOf("specimen.dll")));
        var run = AssemblyLoadContext.GetLoadContext(typeof(Meter).Assembly).LoadFromStream(image).GetType("Specimen").GetMethod("Run");

        var payer = Meter.Payer = new MeteredMonitor(new VirtualBoard(new SyntheticPatient()));
        try
        {
            return new Outcome((int)run.Invoke(null, null), payer.Ledger.TotalUnits, payer.Ledger.AllocationsByMethod.Sum());
        }
        finally
        {
            Meter.Payer = null;
        }
    }

    private static void Emit(MethodDefinition method, string il)
    {
        string[][] lines = [.. il.Split(';', StringSplitOptions.TrimEntries).Select(line => line.Split(' '))];
        var instructions = lines.Select(_ => Instruction.Create(OpCodes.Nop)).ToList();
        foreach (var (words, instruction) in lines.Zip(instructions))
        {
            instruction.OpCode = OpCodesByName[words[0].EndsWith(':') ? words[1] : words[0]];
            instruction.Operand = instruction.OpCode.OperandType switch
            {
                OperandType.InlineI => int.Parse(words[^1], CultureInfo.InvariantCulture),
                OperandType.InlineI8 => long.Parse(words[^1], CultureInfo.InvariantCulture),
                OperandType.InlineString => words[^1],
                OperandType.InlineBrTarget => instructions[Array.FindIndex(lines, line => line[0] == words[^1] + ":")],
                OperandType.InlineField => method.DeclaringType.Fields[0],
                OperandType.InlineType => words[^1] == "int" ? method.Module.TypeSystem.Int32 : method.Module.TypeSystem.Object,
                OperandType.InlineMethod => MethodNamed(words[^1], method.DeclaringType),
                _ => null,
            };
            method.Body.Instructions.Add(instruction);
        }
    }

    private static MethodReference MethodNamed(string name, TypeDefinition type)
    {
        var core = type.Module.TypeSystem;
        var array = new TypeReference("System", "Array", type.Module, core.CoreLibrary);
        return name switch
        {
            "base" => new MethodReference(".ctor", core.Void, core.Object) { HasThis = true },
            "Array.Clear" =>
                new MethodReference("Clear", core.Void, array) { Parameters = { new(array), new(core.Int32), new(core.Int32) } },
            _ => type.Methods.Single(method => method.Name == name),
        };
    }

    private void Assemble(string path)
    {
        using var module = ModuleDefinition.CreateModule($"Specimen{Guid.NewGuid():N}", ModuleKind.Dll);
        var core = module.TypeSystem;
        var type = new TypeDefinition("", "Specimen", TypeAttributes.Public, core.Object);
        module.Types.Add(type);
        type.Fields.Add(new FieldDefinition("field", FieldAttributes.Static, core.Int32));
        void Define(string name, MethodAttributes attributes, TypeReference result, string il, int locals = 0)
        {
            var method = new MethodDefinition(name, MethodAttributes.Public | attributes, result) { Body = { InitLocals = true } };
            type.Methods.Add(method);
            Enumerable.Range(0, locals).ToList().ForEach(_ => method.Body.Variables.Add(new VariableDefinition(core.Int32)));
            Emit(method, il);
        }

        Define(".ctor", MethodAttributes.SpecialName | MethodAttributes.RTSpecialName, core.Void, "ldarg.0; call base; ret");
        Define("Seven", MethodAttributes.Static, core.Int32, "ldc.i4.7; ret", locals: 2);
        Define("Eight", MethodAttributes.Virtual, core.Int32, "ldc.i4.8; ret");
        Define("Run", MethodAttributes.Static, core.Int32, Il, Locals);
        module.Write(path);
    }
}
