using System.Text;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using NanoMonitor.Bench.Budget.Instrumentation;

namespace NanoMonitor.Bench.Tests.Interpreter;

/// <summary>Code that compiles and passes on the desktop, and fails on nanoCLR.</summary>
public enum Trap
{
    /// <summary>Gives a wrong result, silently.</summary>
    GenericMethod,

    // These three do not convert, do not load, or end the program silently.
    GenericType,
    RectangularArray,
    DefaultInterfaceMethod,

    /// <summary>A value stays unsigned after a cast to signed, so that a shift, division or widening goes wrong.</summary>
    UnsignedValue,

    /// <summary>Initialisers run at start-up in name order, so another class's static can still be 0.</summary>
    ForeignStaticInInitialiser,

    /// <summary>Gives the number.</summary>
    EnumToString,

    /// <summary>Offsets into an assembly's code and strings have 16 bits.</summary>
    Over64Kb,

    /// <summary>Never throws.</summary>
    CheckedArithmetic,

    /// <summary>Out of range it wraps, where the desktop saturates. A method that compares its floats is taken to have checked.</summary>
    UncheckedFloatToInt,

    /// <summary>A division that relies on a catch, or divides by -1: its failure can kill the runtime.</summary>
    FailingDivision,
}

internal sealed record Offence(Trap Trap, string Place);

/// <summary>Finds each <see cref="Trap"/> in compiled code.</summary>
internal static class InterpreterRules
{
    public static IEnumerable<Offence> Check(ModuleDefinition module)
    {
        var (codeBytes, stringBytes) = Sizes(module);
        var offences = module.GetTypes()
            .Where(type => !type.FullName.StartsWith("<PrivateImplementationDetails>", StringComparison.Ordinal)).SelectMany(Check);
        return Math.Max(codeBytes, stringBytes) > ushort.MaxValue
            ? offences.Prepend(new(Trap.Over64Kb, $"{module.Name}: {codeBytes} bytes of code and array data, {stringBytes} of strings"))
            : offences;
    }

    public static IEnumerable<Offence> Check(TypeDefinition type)
    {
        var declared = type.Fields.Select(field => field.FieldType).Concat(type.Interfaces.Select(implemented => implemented.InterfaceType))
            .Append(type).Append(type.BaseType);
        var ofMethods = type.Methods.SelectMany(TrapsOfMethod, (method, trap) => new Offence(trap, $"{type.FullName}.{method.Name}"));
        return declared.SelectMany(TrapsOfType).Select(trap => new Offence(trap, type.FullName)).Concat(ofMethods).Distinct();
    }

    /// <summary>Slightly more than the converted assembly has, since its tokens are shorter.</summary>
    private static (int CodeBytes, int StringBytes) Sizes(ModuleDefinition module)
    {
        var types = module.GetTypes().ToList();
        var fields = types.SelectMany(type => type.Fields).ToList();
        var methods = types.SelectMany(type => type.Methods).ToList();
        var bodies = methods.Where(method => method.HasBody).Select(method => method.Body).ToList();
        var members = types.Concat<MemberReference>(fields).Concat(methods).Concat(module.GetMemberReferences());
        var strings = bodies.SelectMany(body => body.Instructions).Select(instruction => instruction.Operand).OfType<string>()
            .Concat(members.Select(member => member.Name));
        return (bodies.Sum(body => body.CodeSize) + fields.Sum(field => field.InitialValue.Length),
            strings.Distinct().Sum(text => Encoding.UTF8.GetByteCount(text) + 1));
    }

    private static IEnumerable<Trap> TrapsOfType(TypeReference type) => type switch
    {
        GenericInstanceType or { HasGenericParameters: true } => [Trap.GenericType],
        ArrayType { Rank: > 1 } => [Trap.RectangularArray],
        TypeSpecification wrapper => TrapsOfType(wrapper.ElementType),
        { MetadataType: MetadataType.UInt32 or MetadataType.UInt64 } => [Trap.UnsignedValue],
        _ => [],
    };

    private static List<Trap> TrapsOfMethod(MethodDefinition method)
    {
        List<Trap> traps =
            [.. method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType).SelectMany(TrapsOfType)];
        traps.AddRange(method.HasGenericParameters ? [Trap.GenericMethod] : []);
        if (!method.HasBody)
        {
            return traps;
        }

        var body = method.Body;
        body.SimplifyMacros();

        // A switch on a string keeps its hash in a uint, and only compares it.
        var hashes = body.Instructions.Where(instruction => Calls(instruction, "ComputeStringHash")).Select(call => call.Next.Operand);
        traps.AddRange(body.Variables.Where(local => !hashes.Contains(local)).SelectMany(local => TrapsOfType(local.VariableType)));
        traps.AddRange(
            body.Instructions.SelectMany(instruction => TrapsOfOperand(instruction).Concat(TrapsOfOperation(body, instruction))));
        traps.AddRange(method.DeclaringType.IsInterface ? [Trap.DefaultInterfaceMethod] : []);
        traps.AddRange(method.IsConstructor && method.IsStatic && ReadsForeignStatic(method, method.DeclaringType, [])
            ? [Trap.ForeignStaticInInitialiser]
            : []);
        return traps;
    }

    private static IEnumerable<Trap> TrapsOfOperand(Instruction instruction) => instruction.Operand switch
    {
        GenericInstanceMethod => [Trap.GenericMethod],
        TypeReference type => TrapsOfType(type),

        // A device library's unsigned result is safe once it is converted or stored in a field, which gives it the new type.
        MethodReference callee when instruction.Next?.OpCode.Code
            is not (Code.Stfld or Code.Stsfld or Code.Pop or Code.Conv_I4 or Code.Conv_I8) =>
            TrapsOfType(callee.DeclaringType).Concat(TrapsOfType(callee.ReturnType)),
        MemberReference member => TrapsOfType(member.DeclaringType),
        _ => [],
    };

    private static IEnumerable<Trap> TrapsOfOperation(MethodBody body, Instruction instruction) => instruction.OpCode.Code switch
    {
        // The compiler itself uses these two, for a long as an index and in a switch.
        Code.Conv_Ovf_I => [],
        Code.Conv_U4 when instruction.Next.OpCode.Code == Code.Switch => [],

        _ when instruction.OpCode.Name.Contains(".ovf", StringComparison.Ordinal) => [Trap.CheckedArithmetic],
        _ when IsIntegerConversion(instruction) && HasFloatOperand(body, instruction) && !ComparesFloats(body) =>
            [Trap.UncheckedFloatToInt],
        Code.Conv_U4 or Code.Div_Un or Code.Rem_Un => [Trap.UnsignedValue],
        Code.Shr or Code.Div or Code.Rem when IsUnsignedArithmetic(body, EvaluationStack.Producer(body, instruction, 1)) =>
            [Trap.UnsignedValue],
        Code.Div or Code.Rem when CanFail(body, instruction) => [Trap.FailingDivision],
        Code.Constrained when IsEnum(instruction.Operand) && Calls(instruction.Next, nameof(ToString)) => [Trap.EnumToString],
        Code.Box when IsEnum(instruction.Operand) && (Calls(instruction.Next, nameof(ToString)) || body.Instructions.Any(FormatsObjects)) =>
            [Trap.EnumToString],
        _ => [],
    };

    /// <summary>
    /// The compiler widens a byte, char or ushort to long as unsigned, and nanoCLR gives a result the type of its left operand.
    /// So <c>(long)aByte - 5</c> is unsigned there until it is stored.
    /// </summary>
    private static bool IsUnsignedArithmetic(MethodBody body, Instruction result)
    {
        if (result?.OpCode.Code is not (Code.Add or Code.Sub or Code.Mul or Code.Shl or Code.Or or Code.Xor))
        {
            return false;
        }

        var left = EvaluationStack.Producer(body, result, 1);
        return left?.OpCode.Code == Code.Conv_U8 || IsUnsignedArithmetic(body, left);
    }

    private static bool CanFail(MethodBody body, Instruction division)
    {
        var divisor = EvaluationStack.Producer(body, division);
        divisor = divisor is not null && IsIntegerConversion(divisor) ? EvaluationStack.Producer(body, divisor) : divisor;
        return !HasFloatOperand(body, division) && (divisor?.Operand is int or long
            ? divisor.Operand is 0 or -1 or 0L or -1L
            : body.ExceptionHandlers.Any(handler => handler.HandlerType != ExceptionHandlerType.Finally
                && handler.TryStart.Offset <= division.Offset && division.Offset < handler.TryEnd.Offset));
    }

    private static bool ReadsForeignStatic(MethodDefinition method, TypeDefinition owner, HashSet<MethodDefinition> visited) =>
        method is { HasBody: true } && visited.Add(method) && method.Body.Instructions.Any(instruction => instruction.Operand switch
        {
            FieldReference field =>
                instruction.OpCode.Code is Code.Ldsfld or Code.Ldsflda && field.DeclaringType.FullName != owner.FullName,
            MethodReference callee => !IsLibrary(callee.DeclaringType) && ReadsForeignStatic(callee.Resolve(), owner, visited),
            _ => false,
        });

    private static bool IsLibrary(TypeReference type) => !type.FullName.StartsWith(nameof(NanoMonitor), StringComparison.Ordinal);

    private static bool IsIntegerConversion(Instruction instruction) =>
        instruction.OpCode.Name.StartsWith("conv.", StringComparison.Ordinal)
            && instruction.OpCode.StackBehaviourPush is StackBehaviour.Pushi or StackBehaviour.Pushi8;

    private static bool HasFloatOperand(MethodBody body, Instruction instruction) =>
        EvaluationStack.ResultKind(body, EvaluationStack.Producer(body, instruction)) is MetadataType.Single or MetadataType.Double;

    private static bool ComparesFloats(MethodBody body) =>
        body.Instructions.Any(
            instruction => instruction.OpCode.FlowControl == FlowControl.Cond_Branch && HasFloatOperand(body, instruction));

    private static bool IsEnum(object operand) =>
        operand is TypeReference { IsGenericParameter: false } type && type.Resolve()?.IsEnum == true;

    private static bool Calls(Instruction instruction, string name) => instruction.Operand is MethodReference callee && callee.Name == name;

    private static bool FormatsObjects(Instruction instruction) =>
        instruction.Operand is MethodReference { DeclaringType.Name: nameof(String) } callee
        && callee.Name is nameof(string.Format) or nameof(string.Concat)
        && callee.Parameters.Any(parameter => parameter.ParameterType.GetElementType().MetadataType == MetadataType.Object);
}
