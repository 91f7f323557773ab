using Mono.Cecil;
using Mono.Cecil.Cil;

namespace NanoMonitor.Bench.Budget.Instrumentation;

/// <summary>Applies <see cref="CostModel"/> to single instructions of a body whose macros are expanded.</summary>
internal static class InstructionPrices
{
    public static double UnitsOf(MethodBody body, Instruction instruction) => instruction.OpCode.Code switch
    {
        _ when CopiesStruct(instruction) => CostModel.StructCopy,
        Code.Ret or Code.Nop => 0,
        Code.Call or Code.Callvirt => CallUnits((MethodReference)instruction.Operand),
        Code.Newobj => CostModel.NewObject,
        Code.Newarr => CostModel.NewArray,
        Code.Box => CostModel.Box,
        Code.Ldstr => CostModel.StringLiteral,
        Code.Throw or Code.Rethrow => CostModel.Throw,
        Code.Stelem_Ref => CostModel.ReferenceElementStore,
        Code.Ldelema or Code.Ldelem_Any or (>= Code.Ldelem_I1 and <= Code.Ldelem_Ref) or (>= Code.Ldind_I1 and <= Code.Ldind_Ref) =>
            CostModel.ElementLoad,
        Code.Stelem_Any or (>= Code.Stelem_I and <= Code.Stelem_R8) or (>= Code.Stind_Ref and <= Code.Stind_R8) => CostModel.ElementStore,
        Code.Div or Code.Div_Un or Code.Rem or Code.Rem_Un =>
            EvaluationStack.ResultKind(body, instruction) is MetadataType.Int64 or MetadataType.UInt64 or MetadataType.Double
                ? CostModel.SoftwareArithmetic
                : CostModel.DivideOrConvert,
        Code.Add or Code.Sub or Code.Mul or Code.Conv_R8 when EvaluationStack.ResultKind(body, instruction) == MetadataType.Double =>
            CostModel.SoftwareArithmetic,
        Code.Ceq or Code.Cgt or Code.Cgt_Un or Code.Clt or Code.Clt_Un or Code.Isinst or Code.Castclass => CostModel.Compare,
        _ when instruction.OpCode.FlowControl == FlowControl.Cond_Branch => CostModel.Compare,
        _ when instruction.OpCode.OperandType == OperandType.InlineField => CostModel.Field,
        _ when instruction.OpCode.Name.StartsWith("conv.", StringComparison.Ordinal) => CostModel.DivideOrConvert,
        _ => CostModel.Simple,
    };

    /// <summary>
    /// The heap that an instruction takes, or 0. A new array is not counted here, since its size is known only when it runs.
    /// </summary>
    public static int AllocatedBytes(Instruction instruction) => instruction.OpCode.Code switch
    {
        Code.Newobj => MemoryModel.ObjectBytes(
            ((MethodReference)instruction.Operand).DeclaringType.Resolve()?.Fields.Count(field => !field.IsStatic) ?? 0),
        Code.Box or Code.Ldstr => MemoryModel.SmallObjectBytes,
        Code.Call or Code.Callvirt when instruction.Operand is MethodReference callee && IsCoreLibrary(callee)
            && (callee.ReturnType.IsArray || callee.ReturnType.MetadataType == MetadataType.String) => MemoryModel.SmallObjectBytes,
        _ => CopiesStruct(instruction) ? MemoryModel.SmallObjectBytes : 0,
    };

    private static bool CopiesStruct(Instruction instruction) =>
        instruction.OpCode.Code is Code.Ldloc or Code.Ldarg or Code.Ldfld or Code.Ldsfld or Code.Ldobj or Code.Ldelem_Any
        && EvaluationStack.DeclaredType(instruction) is { MetadataType: MetadataType.ValueType } type
        && instruction.Operand is not ParameterReference { Index: < 0 }
        && type.Resolve()?.IsEnum != true;

    private static bool IsCoreLibrary(MethodReference callee) => callee.DeclaringType.Scope.Name == "mscorlib";

    private static double CallUnits(MethodReference callee)
    {
        if (!IsCoreLibrary(callee))
        {
            var definition = callee.Resolve();
            return definition.IsGetter || (definition.IsVirtual && !definition.IsRuntime) ? CostModel.VirtualCall : CostModel.Call;
        }

        return (callee.DeclaringType.Name, callee.Name) switch
        {
            // The price of a new object includes it.
            (nameof(Object), ".ctor") => 0,
            (nameof(String), "get_Chars") => CostModel.StringIndex,
            (nameof(String), nameof(string.Concat)) => CostModel.StringConcatenation,
            (nameof(String), nameof(string.Format)) => CostModel.StringFormat,
            (nameof(Monitor), nameof(Monitor.Enter)) => CostModel.EnterLock,
            (nameof(DateTime), "get_UtcNow") => CostModel.UtcNow,
            (_, nameof(ToString)) => CostModel.NumberToString,
            _ => CostModel.NativeCall,
        };
    }
}
