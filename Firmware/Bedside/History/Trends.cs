using System;
using NanoMonitor.Firmware.Core.Measurements;

namespace NanoMonitor.Firmware.Bedside.History;

/// <summary>A day of the numbers in 3 KB: tiers that cover 5 minutes and 1, 5 and 24 hours, and the latest cuff readings.</summary>
public sealed class Trends(Vitals vitals)
{
    public const int SampleSeconds = 2;
    public const int CuffCapacity = 24;
    public const int TemperatureFloorDeciC = 250;

    // A ring of the operator's cuff readings, in the pressure lane's unit.
    public readonly int[] CuffSeconds = new int[CuffCapacity];
    public readonly byte[] CuffSystolic = new byte[CuffCapacity];
    public readonly byte[] CuffDiastolic = new byte[CuffCapacity];
    public int CuffCount;

    // The shortest periods, in seconds, with which a tier's ring covers each of the four spans.
    private readonly TrendTier[] _tiers = [new(4), new(42), new(206), new(982)];
    private readonly byte[] _sample = new byte[TrendTier.PeriodBytes];
    private long _cuffMs = -1;

    /// <summary>The finest tier that covers a span.</summary>
    public TrendTier TierFor(int minutes)
    {
        int tier = 0;
        while (tier < _tiers.Length - 1 && _tiers[tier].PeriodSeconds * TrendTier.Periods < minutes * 60)
        {
            tier++;
        }

        return _tiers[tier];
    }

    /// <summary>Call once in every <see cref="SampleSeconds"/>. Time without a call is a gap.</summary>
    public void Sample(int nowSeconds)
    {
        byte[] sample = _sample;
        Reading rate = vitals.HeartRate;
        Reading temperature = vitals.TemperatureDeciC;
        bool hasPressure = vitals.SystolicMmHg.IsValid && vitals.DiastolicMmHg.IsValid;
        sample[0] = sample[1] = ToByte(rate.IsValid, (rate.Value + 1) >> 1);
        sample[2] = sample[3] = ToByte(vitals.Spo2Percent.IsValid, vitals.Spo2Percent.Value);
        sample[4] = ToByte(hasPressure, vitals.DiastolicMmHg.Value);
        sample[5] = ToByte(hasPressure, vitals.SystolicMmHg.Value);
        sample[6] = sample[7] = ToByte(temperature.IsValid, temperature.Value - TemperatureFloorDeciC);
        foreach (TrendTier tier in _tiers)
        {
            tier.Add(nowSeconds, sample);
        }

        Reading cuff = vitals.CuffSystolicMmHg;
        if (cuff.IsValid && cuff.TimeMs != _cuffMs)
        {
            int slot = CuffCount++ % CuffCapacity;
            _cuffMs = cuff.TimeMs;
            CuffSeconds[slot] = (int)(cuff.TimeMs / 1000);
            CuffSystolic[slot] = ToByte(true, cuff.Value);
            CuffDiastolic[slot] = ToByte(true, vitals.CuffDiastolicMmHg.Value);
        }
    }

    public void Clear()
    {
        foreach (TrendTier tier in _tiers)
        {
            Array.Clear(tier.Values, 0, tier.Values.Length);
        }

        CuffCount = 0;
    }

    private static byte ToByte(bool isValid, int value) =>
        (byte)(!isValid ? 0 : value < 1 ? 1 : value > byte.MaxValue ? byte.MaxValue : value);
}
