using NanoMonitor.Dsp;
using NanoMonitor.Dsp.Ecg;
using NanoMonitor.Dsp.Rate;
using NanoMonitor.Firmware.Core;

namespace NanoMonitor.Firmware.Monitoring.Cardiac;

/// <summary>Everything that bears on what the heart is doing, brought up to date once for all the rates and alarms.</summary>
internal sealed class HeartEvidence
{
    public readonly EcgWatch Ecg;
    public readonly PulseWitness Arterial;
    public readonly PulseWitness Pleth;

    /// <summary>The more trustworthy first.</summary>
    public readonly PulseWitness[] Witnesses;
    public readonly RateFusion Fusion;

    /// <summary>How long a good pulse has been gone from one signal, with no pulse on the other either; otherwise about 0.</summary>
    public int PulseVanishedMs;

    /// <summary>The more trustworthy of the pulse signals that give a rate now.</summary>
    public PulseWitness? BestWitness;

    private readonly LeadReport[] _leads;
    private readonly FusionSource[] _leadSources = [new(0), new(0)];
    private readonly long[] _leadBeatCounts = new long[2];

    public HeartEvidence(MonitorState state)
    {
        Ecg = new EcgWatch(state);
        Arterial = new PulseWitness(state.Arterial, state.Signals.Arterial, isArterial: true);
        Pleth = new PulseWitness(state.Pleth, state.Signals.Infrared, isArterial: false);
        Witnesses = [Arterial, Pleth];
        Fusion = new RateFusion([_leadSources[0], _leadSources[1], Arterial.Source, Pleth.Source]);
        _leads = state.Ecg.Leads;
    }

    public void Update(long nowMs)
    {
        Ecg.Follow(nowMs, PulseVanishedMs > 0);
        FollowLead(0);
        FollowLead(1);
        PulseWitness arterial = Arterial;
        PulseWitness pleth = Pleth;
        arterial.Follow(Fusion, nowMs);
        pleth.Follow(Fusion, nowMs);
        BestWitness = arterial.Bpm > 0 ? arterial : pleth.Bpm > 0 ? pleth : null;
        PulseVanishedMs = arterial.VanishedMs + pleth.VanishedMs == 0 ? 0 : IntMath.Max(GoneMs(arterial, pleth), GoneMs(pleth, arterial));
    }

    private static int GoneMs(PulseWitness witness, PulseWitness other) =>
        other.IsLive ? IntMath.Min(witness.VanishedMs, other.SilentMs) : witness.VanishedMs;

    private void FollowLead(int index)
    {
        LeadReport lead = _leads[index];
        if (lead.BeatCount != _leadBeatCounts[index])
        {
            _leadBeatCounts[index] = lead.BeatCount;
            if (lead.LastIntervalMs > 0)
            {
                Fusion.Add(_leadSources[index], lead.LastBeatMs, lead.LastIntervalMs, lead.Quality);
            }
        }
    }
}
