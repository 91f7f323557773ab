using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using System.Text.Json;
using NanoMonitor.Bench.Budget.Instrumentation;
using NanoMonitor.Bench.Budget.Metering;

namespace NanoMonitor.Bench.Budget;

/// <summary>
/// Runs code against the instrumented firmware. That firmware lives in a load context of its own, with a second copy of
/// everything that refers to it, so the code may capture nothing, and its argument and result cross as JSON.
/// </summary>
internal static class Metered
{
    private static readonly Lazy<InstrumentedContext> Context = new(() => new InstrumentedContext());
    private static readonly Lock OneAtATime = new();

    public static TResult Run<TResult>(Func<TResult> staticLambda) => (TResult)Invoke(staticLambda.Method, [])!;

    public static TResult Run<TArgument, TResult>(Func<TArgument, TResult> staticLambda, TArgument argument) =>
        (TResult)Invoke(staticLambda.Method, [argument])!;

    private static object? Invoke(MethodInfo method, object?[] arguments)
    {
        if (!method.IsStatic
            && method.DeclaringType!.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).Length > 0)
        {
            throw new ArgumentException("Metered code cannot capture variables.", nameof(method));
        }

        lock (OneAtATime)
        {
            Context.Value.ClearDelegateCaches();
            var twin = Context.Value.TwinOf(method);
            object? closure = twin.IsStatic ? null : Activator.CreateInstance(twin.DeclaringType!);
            object?[] twinArguments =
                [.. arguments.Zip(twin.GetParameters(), (value, parameter) => Convert(value, parameter.ParameterType))];
            return Convert(twin.Invoke(closure, BindingFlags.DoNotWrapExceptions, null, twinArguments, null), method.ReturnType);
        }
    }

    private static object? Convert(object? value, Type type) => JsonSerializer.SerializeToElement(value).Deserialize(type);

    private sealed class InstrumentedContext : AssemblyLoadContext
    {
        private readonly FieldInfo[] _delegateCaches;

        public InstrumentedContext()
        {
            var instrumenter = new Instrumenter();
            var firmware = FirmwareAssemblies.Paths.Select(path => LoadFromStream(new MemoryStream(instrumenter.Rewrite(path)))).ToList();
            TwinOf(((Delegate)Meter.Install).Method).Invoke(null, [instrumenter.MethodNames.ToArray()]);

            // nanoCLR runs every static initialiser at start-up. Here they would wait, and be charged to the first monitor alone.
            var types = firmware.SelectMany(assembly => assembly.GetTypes()).ToList();
            types.ForEach(type => RuntimeHelpers.RunClassConstructor(type.TypeHandle));
            _delegateCaches =
            [
                .. types.SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
                    .Where(field => !field.IsInitOnly && field.FieldType.IsAssignableTo(typeof(Delegate))),
            ];
        }

        /// <summary>The compiler keeps delegates in static fields. One left by an earlier run would change this run's count.</summary>
        public void ClearDelegateCaches() => Array.ForEach(_delegateCaches, field => field.SetValue(null, null));

        public MethodBase TwinOf(MethodInfo method) =>
            LoadFromAssemblyName(method.Module.Assembly.GetName()).ManifestModule.ResolveMethod(method.MetadataToken)!;

        protected override Assembly? Load(AssemblyName name)
        {
            string path = Path.Combine(AppContext.BaseDirectory, name.Name + ".dll");
            return File.Exists(path) && RefersToFirmware(Default.LoadFromAssemblyName(name)) ? LoadFromAssemblyPath(path) : null;
        }

        private static bool RefersToFirmware(Assembly assembly) =>
            assembly.GetReferencedAssemblies().Any(reference => reference.Name!.StartsWith(nameof(NanoMonitor), StringComparison.Ordinal));
    }
}
