namespace NanoMonitor.Firmware.Remote.Scpi;

/// <summary>A command's work, where it is too long for one turn of the console.</summary>
internal interface IOperation
{
    /// <summary>Does one turn's worth, and may leave a reply, or a part of one, in the request. True when it has finished.</summary>
    bool Continue(Request request, long nowUs);
}
