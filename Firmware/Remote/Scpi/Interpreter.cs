using NanoMonitor.Firmware.Remote.Factory;
using NanoMonitor.Firmware.Remote.Serial;

namespace NanoMonitor.Firmware.Remote.Scpi;

/// <summary>Runs a line's statements in order, one step a turn, and joins their replies into one line. An error ends the line.</summary>
internal sealed class Interpreter(
    LineReader input, Transmitter output, ErrorQueue errors,
    SessionCommands session, MonitorQueries queries, OperatorCommands operatorCommands, FactoryMode factory)
{
    /// <summary>A line has been begun and not finished.</summary>
    public bool IsBusy;

    private readonly CommandParser _parser = new();
    private string _restOfLine = "";
    private Request? _request;
    private bool _lineHasReply;
    private bool _requestHasReply;

    public void Step(long nowUs)
    {
        if (!IsBusy)
        {
            // Reading a line, parsing a statement and running it each take a turn, to keep the turns short.
            BeginLine(input.NextLine());
        }
        else if (_request == null)
        {
            ParseStatement();
        }
        else
        {
            Run(_request, nowUs);
        }

        if (errors.Unshown != ScpiError.None && input.Echo && !IsBusy)
        {
            output.AddText(ErrorQueue.Describe(errors.Unshown) + (errors.Unshown == ScpiError.UndefinedHeader ? " Try HELP\r\n" : "\r\n"));
        }

        errors.Unshown = ScpiError.None;
    }

    public void Abandon()
    {
        IsBusy = false;
        _request = null;
    }

    private void BeginLine(string? line)
    {
        _restOfLine = line == null ? "" : line.Trim(' ', ';');
        IsBusy = _restOfLine.Length > 0;
        _lineHasReply = false;
        _parser.StartLine();
    }

    private void ParseStatement()
    {
        int end = _restOfLine.IndexOf(';');
        _request = _parser.Parse(end < 0 ? _restOfLine : _restOfLine.Substring(0, end));
        _restOfLine = end < 0 ? "" : _restOfLine.Substring(end).Trim(' ', ';');
        _requestHasReply = false;
    }

    private void Run(Request request, long nowUs)
    {
        if (request.Error == ScpiError.None && factory.Permits(request))
        {
            if (request.Operation == null)
            {
                Dispatch(request, nowUs);
            }
            else if (request.Operation.Continue(request, nowUs))
            {
                request.Operation = null;
            }
        }

        SendReply(request);
        if (request.Operation != null && request.Error == ScpiError.None)
        {
            return;
        }

        errors.Add(request.Error);
        _request = null;
        IsBusy = _restOfLine.Length > 0 && request.Error == ScpiError.None;
        if (!IsBusy && _lineHasReply)
        {
            output.AddText(input.LineEnd);
        }
    }

    private void Dispatch(Request request, long nowUs)
    {
        switch (request.Command)
        {
            case < Command.Measure:
                session.Run(request, nowUs);
                break;
            case < Command.SetDate:
                queries.Run(request, nowUs / 1000);
                break;
            case < Command.SetFactoryMode:
                operatorCommands.Run(request, nowUs / 1000);
                break;
            default:
                factory.Run(request, nowUs);
                break;
        }
    }

    private void SendReply(Request request)
    {
        string? reply = request.Reply;
        if (reply == null)
        {
            return;
        }

        string[] lines = reply.Split(Listing.NewLine);
        string text = _lineHasReply && !_requestHasReply ? ";" + lines[0] : lines[0];
        for (int i = 1; i < lines.Length; i++)
        {
            text += input.LineEnd + lines[i];
        }

        output.AddText(text);
        request.Reply = null;
        _lineHasReply = _requestHasReply = true;
    }
}
