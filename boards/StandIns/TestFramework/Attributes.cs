using System;

namespace nanoFramework.TestFramework;

// Setup and Cleanup are left out on purpose. The real runner calls them once for a class, not once for a test, so tests that
// used them would depend on one another's leftovers.
[AttributeUsage(AttributeTargets.Class)]
public sealed class TestClassAttribute : Attribute;

[AttributeUsage(AttributeTargets.Method)]
public sealed class TestMethodAttribute : Attribute;

[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public sealed class DataRowAttribute(params object[] methodParameters) : Attribute
{
    public object[] MethodParameters { get; } = methodParameters;
}
