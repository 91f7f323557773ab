using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.Loader;
using NanoMonitor.Bench.Budget.Instrumentation;
using NanoMonitor.Firmware.Core;
using NanoMonitor.Firmware.Loop;

namespace NanoMonitor.Bench.Budget.Metering;

/// <summary>
/// Everything that the firmware can reach, sized by <see cref="MemoryModel"/>. An object belongs to the first owner that
/// reaches it: a part of the shared state, a stage, the loop, or a class's static fields.
/// </summary>
internal sealed class HeapCensus
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConcurrentDictionary<Type, FieldInfo[]?> FieldsByType = new();
    private static readonly Lazy<FieldInfo[]> StaticFields = new(FindStaticFields);

    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);

    // Followed last, since whoever holds a callback seldom owns its target.
    private readonly Queue<(string Owner, object? Target)> _callbacks = new();

    /// <summary>The roots refer to one another, so each is claimed for its owner before any is followed.</summary>
    public HeapCensus(IEnumerable<(string Owner, object? Value)> roots)
    {
        foreach (var (owner, value) in roots.Where(root => root.Value is not null && _seen.Add(root.Value)).ToList())
        {
            Count(owner, value!);
        }

        FollowCallbacks();
    }

    public int Objects { get; private set; }

    public int Bytes => BytesByOwner.Values.Sum();

    public Dictionary<string, int> BytesByOwner { get; } = [];

    public static HeapCensus Of(MonitorLoop loop, IReadOnlyList<IStage> stages)
    {
        var census = new HeapCensus(
        [
            .. FieldsOf(typeof(MonitorState))!.Where(field => !field.FieldType.IsValueType)
                .Select(field => ($"State.{field.Name}", field.GetValue(loop.State))),
            .. stages.Select((stage, id) => (Ledger.AccountNames[id], (object?)stage)),
            ("State", loop.State),
            ("Loop", loop),
        ]);
        foreach (var field in StaticFields.Value)
        {
            string owner = $"Static.{field.DeclaringType!.Name}";
            census.Add(owner, MemoryModel.BlockBytes);
            census.Follow(owner, field.FieldType, field.GetValue(null));
        }

        census.FollowCallbacks();
        return census;
    }

    private void Follow(string owner, Type declaredType, object? value)
    {
        if (value is not null && !declaredType.IsPrimitive && !declaredType.IsEnum && _seen.Add(value))
        {
            Count(owner, value);
        }
    }

    private void Count(string owner, object value)
    {
        switch (value)
        {
            case string text:
                Add(owner, MemoryModel.ArrayBytes(text.Length + 1, 1));
                break;
            case Array array:
                Add(owner, MemoryModel.ArrayBytes(array));
                FollowAll(owner, MemoryModel.ElementBytes(array) == MemoryModel.BlockBytes ? array : Array.Empty<object>());
                break;
            case ICollection collection:
                Add(owner, MemoryModel.SmallObjectBytes + MemoryModel.ArrayBytes(collection.Count, MemoryModel.BlockBytes));
                FollowAll(owner, collection);
                break;
            case Delegate callback:
                Add(owner, MemoryModel.SmallObjectBytes);
                _callbacks.Enqueue((owner, callback.Target));
                break;
            case var _ when FieldsOf(value.GetType()) is { } fields:
                Add(owner, MemoryModel.ObjectBytes(fields.Length));
                Array.ForEach(fields, field => Follow(owner, field.FieldType, field.GetValue(value)));
                break;
            default:
                // A chip model stands where the board has a small adapter.
                Add(owner, MemoryModel.SmallObjectBytes);
                break;
        }

        Objects++;
    }

    private void FollowCallbacks()
    {
        while (_callbacks.TryDequeue(out var callback))
        {
            Follow(callback.Owner, typeof(object), callback.Target);
        }
    }

    private void FollowAll(string owner, IEnumerable items)
    {
        foreach (object? item in items)
        {
            Follow(owner, typeof(object), item);
        }
    }

    private void Add(string owner, int bytes) => BytesByOwner[owner] = BytesByOwner.GetValueOrDefault(owner) + bytes;

    /// <summary>Null for a type that is not the firmware's.</summary>
    private static FieldInfo[]? FieldsOf(Type type) => FieldsByType.GetOrAdd(
        type, static type => FirmwareAssemblies.Defines(type)
            ? [.. type.GetFields(Declared | BindingFlags.Instance), .. FieldsOf(type.BaseType!) ?? []]
            : null);

    // Constants and the data of array initialisers stay in flash.
    private static FieldInfo[] FindStaticFields() =>
    [
        .. FirmwareAssemblies.Paths.Select(AssemblyName.GetAssemblyName)
            .Select(AssemblyLoadContext.GetLoadContext(typeof(MonitorLoop).Assembly)!.LoadFromAssemblyName)
            .SelectMany(assembly => assembly.GetTypes())
            .SelectMany(type => type.GetFields(Declared | BindingFlags.Static))
            .Where(field => !field.IsLiteral && !field.Attributes.HasFlag(FieldAttributes.HasFieldRVA)),
    ];
}
