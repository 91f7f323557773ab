using System;

namespace nanoFramework.TestFramework;

/// <summary>Stand-in for the part of nanoFramework.TestFramework's Assert that Firmware.Tests uses.</summary>
public static class Assert
{
    public static void IsTrue(bool condition, string message = "") => Require(condition, "Expected true. " + message);

    public static void IsFalse(bool condition, string message = "") => Require(!condition, "Expected false. " + message);

    public static void IsNull(object? value, string message = "") => Require(value == null, "Expected null. " + message);

    public static void AreEqual(int expected, int actual, string message = "") =>
        AreEqual(expected.ToString(), actual.ToString(), message);

    public static void AreEqual(long expected, long actual, string message = "") =>
        AreEqual(expected.ToString(), actual.ToString(), message);

    // The real class has these too. They make some calls ambiguous, and those must not compile here either.
    public static void AreEqual(byte expected, byte actual, string message = "") => AreEqual((int)expected, (int)actual, message);

    public static void AreEqual(sbyte expected, sbyte actual, string message = "") => AreEqual((int)expected, (int)actual, message);

    public static void AreEqual(short expected, short actual, string message = "") => AreEqual((int)expected, (int)actual, message);

    public static void AreEqual(ushort expected, ushort actual, string message = "") => AreEqual((int)expected, (int)actual, message);

    public static void AreEqual(bool expected, bool actual, string message = "") =>
        AreEqual(expected.ToString(), actual.ToString(), message);

    public static void AreEqual(string expected, string actual, string message = "") =>
        Require(expected == actual, "Expected <" + expected + ">, got <" + actual + ">. " + message);

    private static void Require(bool condition, string failure)
    {
        if (!condition)
        {
            throw new AssertFailedException(failure);
        }
    }
}

public sealed class AssertFailedException(string message) : Exception(message);
