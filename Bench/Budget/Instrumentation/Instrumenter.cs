using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using NanoMonitor.Bench.Budget.Metering;
using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Bench.Budget.Instrumentation;

/// <summary>
/// Rewrites compiled firmware so that it reports to <see cref="Meter"/>: each basic block its price, each allocation its size.
/// Calls to the board go through <see cref="MeteredCalls"/>. What the code computes is unchanged.
/// </summary>
internal sealed class Instrumenter
{
    /// <summary>Indexed by the number that each method reports.</summary>
    public List<string> MethodNames { get; } = [];

    public byte[] Rewrite(string assemblyPath)
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(assemblyPath));
        using var module = ModuleDefinition.ReadModule(assemblyPath, new ReaderParameters { AssemblyResolver = resolver });
        foreach (var method in module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody))
        {
            Rewrite(method);
        }

        AllowAccessToMeter(module);
        using var image = new MemoryStream();
        module.Write(image);
        return image.ToArray();
    }

    private void Rewrite(MethodDefinition method)
    {
        int number = MethodNames.Count;
        MethodNames.Add($"{string.Join('.', method.DeclaringType.FullName.Split('.').TakeLast(2))}.{method.Name}");
        var body = method.Body;
        body.SimplifyMacros();

        Instruction[] Report(string meterMethod, Instruction amount) =>
        [
            amount,
            Instruction.Create(OpCodes.Ldc_I4, number),
            Instruction.Create(OpCodes.Call, method.Module.ImportReference(typeof(Meter).GetMethod(meterMethod))),
        ];

        var blockUnits = PriceBlocks(body);
        foreach (var instruction in body.Instructions.ToList())
        {
            List<Instruction> before = [];
            if (blockUnits.TryGetValue(instruction, out double units))
            {
                before.AddRange(Report(nameof(Meter.Execute), Instruction.Create(OpCodes.Ldc_R8, units)));
            }

            if (InstructionPrices.AllocatedBytes(instruction) is > 0 and int bytes
                && instruction.Previous?.OpCode.OpCodeType != OpCodeType.Prefix)
            {
                before.AddRange(Report(nameof(Meter.Allocate), Instruction.Create(OpCodes.Ldc_I4, bytes)));
            }

            var after = instruction.OpCode.Code == Code.Newarr ? Report(nameof(Meter.AllocateArray), Instruction.Create(OpCodes.Dup)) : [];
            Redirect(instruction, method.Module);
            Replace(body, instruction, [.. before, Copy(instruction), .. after]);
        }
    }

    /// <summary>The price of each basic block, by its first instruction.</summary>
    private static Dictionary<Instruction, double> PriceBlocks(MethodBody body)
    {
        var leaders = body.Instructions.SelectMany(instruction => instruction.Operand switch
        {
            Instruction target => [target, instruction.Next],
            Instruction[] cases => [.. cases, instruction.Next],
            _ => Array.Empty<Instruction>(),
        }).Concat(body.ExceptionHandlers.SelectMany(handler => new[] { handler.TryStart, handler.HandlerStart, handler.FilterStart }))
            .ToHashSet();

        var leader = body.Instructions[0];
        var blockUnits = new Dictionary<Instruction, double> { [leader] = body.Variables.Count * CostModel.PerLocal };
        foreach (var instruction in body.Instructions)
        {
            leader = leaders.Contains(instruction) ? instruction : leader;
            double entry = body.ExceptionHandlers.Any(handler => handler.TryStart == instruction) ? CostModel.EnterTry : 0;
            blockUnits[leader] = blockUnits.GetValueOrDefault(leader) + entry + InstructionPrices.UnitsOf(body, instruction);
        }

        return blockUnits;
    }

    private static void Redirect(Instruction instruction, ModuleDefinition module)
    {
        if (instruction.OpCode.Code is not (Code.Call or Code.Callvirt) || instruction.Operand is not MethodReference callee)
        {
            return;
        }

        bool callsBoard = callee.DeclaringType.Namespace == typeof(IClock).Namespace && callee.DeclaringType.Resolve().IsInterface;
        if (!callsBoard && callee.DeclaringType.FullName != typeof(Array).FullName)
        {
            return;
        }

        var operands = callee.Parameters.Select(parameter => parameter.ParameterType.Name).Prepend(callee.DeclaringType.Name)
            .Skip(callee.HasThis ? 0 : 1);
        var metered = typeof(MeteredCalls).GetMethods().Where(candidate => candidate.Name == callee.Name)
            .SingleOrDefault(overload => overload.GetParameters().Select(operand => operand.ParameterType.Name).SequenceEqual(operands));
        if (metered is not null)
        {
            instruction.OpCode = OpCodes.Call;
            instruction.Operand = module.ImportReference(metered);
        }
        else if (callsBoard)
        {
            throw new InvalidOperationException($"{callee.FullName} has no price in {nameof(MeteredCalls)}.");
        }
    }

    /// <summary>The original becomes the first of its replacements, so that branches and handlers that point at it stay right.</summary>
    private static void Replace(MethodBody body, Instruction original, Instruction[] replacements)
    {
        (original.OpCode, original.Operand) = (replacements[0].OpCode, replacements[0].Operand);
        var processor = body.GetILProcessor();
        for (int i = replacements.Length - 1; i > 0; i--)
        {
            processor.InsertAfter(original, replacements[i]);
        }
    }

    private static Instruction Copy(Instruction instruction)
    {
        var copy = Instruction.Create(OpCodes.Nop);
        (copy.OpCode, copy.Operand) = (instruction.OpCode, instruction.Operand);
        return copy;
    }

    /// <summary>The runtime honours this attribute by its name, wherever it is defined, which lets the meter stay internal.</summary>
    private static void AllowAccessToMeter(ModuleDefinition module)
    {
        var attribute =
            new TypeReference("System.Runtime.CompilerServices", "IgnoresAccessChecksToAttribute", module, module.TypeSystem.CoreLibrary);
        var constructor = new MethodReference(".ctor", module.TypeSystem.Void, attribute)
        {
            HasThis = true,
            Parameters = { new(module.TypeSystem.String) },
        };
        module.Assembly.CustomAttributes.Add(new CustomAttribute(constructor)
        {
            ConstructorArguments = { new(module.TypeSystem.String, typeof(Meter).Assembly.GetName().Name) },
        });
    }
}
