using Mono.Cecil;
using Mono.Cecil.Cil;

namespace NanoMonitor.Bench.Budget.Instrumentation;

/// <summary>
/// Finds out what an instruction works on, since IL has one <c>div</c> for every type. The body's macros must be expanded.
/// </summary>
internal static class EvaluationStack
{
    /// <summary>The instruction that pushed an operand; depth 0 is the top. Of a conditional's two arms it follows the later.</summary>
    public static Instruction? Producer(MethodBody body, Instruction consumer, int depth = 0)
    {
        for (var at = Predecessor(body, consumer); at is not null; at = Predecessor(body, at))
        {
            int pushes = Pushes(at);
            if (depth < pushes)
            {
                return at.OpCode.Code == Code.Dup ? Producer(body, at) : at;
            }

            depth += Pops(at) - pushes;
        }

        return null;
    }

    /// <summary>The kind of number that an instruction leaves on the stack.</summary>
    public static MetadataType ResultKind(MethodBody body, Instruction? instruction) => instruction?.OpCode.StackBehaviourPush switch
    {
        null => MetadataType.Void,
        StackBehaviour.Pushi => MetadataType.Int32,
        StackBehaviour.Pushi8 => MetadataType.Int64,
        StackBehaviour.Pushr4 => MetadataType.Single,
        StackBehaviour.Pushr8 => MetadataType.Double,
        _ when instruction.OpCode.Code is Code.Shl or Code.Shr or Code.Shr_Un => ResultKind(body, Producer(body, instruction, 1)),
        _ => DeclaredType(instruction)?.MetadataType ?? ResultKind(body, Producer(body, instruction)),
    };

    /// <summary>The type of the variable, field, element or result that an instruction names.</summary>
    public static TypeReference? DeclaredType(Instruction instruction) => instruction.Operand switch
    {
        VariableReference local => local.VariableType,
        ParameterReference parameter => parameter.ParameterType,
        FieldReference field => field.FieldType,
        MethodReference method => method.ReturnType,
        TypeReference type => type,
        _ => null,
    };

    private static Instruction? Predecessor(MethodBody body, Instruction instruction) =>
        instruction.Previous?.OpCode.FlowControl is FlowControl.Branch or FlowControl.Return or FlowControl.Throw
            ? body.Instructions.TakeWhile(earlier => earlier != instruction)
                .FirstOrDefault(earlier => earlier.Operand == instruction || (earlier.Operand as Instruction[] ?? []).Contains(instruction))
            : instruction.Previous;

    private static int Pushes(Instruction instruction) => instruction.OpCode.StackBehaviourPush switch
    {
        StackBehaviour.Push0 => 0,
        StackBehaviour.Push1_push1 => 2,
        StackBehaviour.Varpush =>
            ((IMethodSignature)instruction.Operand).ReturnType.GetElementType().MetadataType == MetadataType.Void ? 0 : 1,
        _ => 1,
    };

    private static int Pops(Instruction instruction) => instruction.OpCode.StackBehaviourPop switch
    {
        StackBehaviour.Pop0 or StackBehaviour.PopAll => 0,
        StackBehaviour.Varpop => instruction.Operand is IMethodSignature callee
            ? callee.Parameters.Count + (callee.HasThis && instruction.OpCode.Code != Code.Newobj ? 1 : 0)
            : 0,

        // The other behaviours are named after their operands, as in Popref_popi_popi8.
        var behaviour => behaviour.ToString().Split('_').Length,
    };
}
