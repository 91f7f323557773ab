using NanoMonitor.Drivers.Hal;

namespace NanoMonitor.Drivers.Max30003;

/// <summary>The registers of a MAX30003 or MAX30001: access to them, the chip's identity, and starting it.</summary>
public abstract class Max3000xChip : ISensorChip
{
    private const int StatusPllUnlocked = 1 << 8;
    private const int InfoSignature = 5;

    private readonly ISpiDevice _spi;
    private readonly byte[] _write = new byte[4];
    private readonly byte[] _read = new byte[4];
    private readonly int[] _configuration;
    private int _checkAt;

    /// <param name="configuration">Pairs of address and value.</param>
    private protected Max3000xChip(ISpiDevice spi, int[] configuration)
    {
        _spi = spi;
        _configuration = configuration;
    }

    public int ReadRegister(int address)
    {
        byte[] read = _read;
        _write[0] = (byte)((address << 1) | 1);
        _spi.Transfer(_write, read, 4);
        return (read[1] << 16) | (read[2] << 8) | read[3];
    }

    public void WriteRegister(int address, int value)
    {
        byte[] write = _write;
        write[0] = (byte)(address << 1);
        write[1] = (byte)(value >> 16);
        write[2] = (byte)(value >> 8);
        write[3] = (byte)value;
        _spi.Transfer(write, _read, 4);
    }

    /// <summary>The INFO register, which is invalid as the first command after a reset.</summary>
    public int ReadIdentity()
    {
        ReadRegister(Max3000xRegister.Status);
        return ReadRegister(Max3000xRegister.Info);
    }

    public bool IsPresent() => ReadIdentity() >> 20 == InfoSignature;

    /// <summary>False without a clock on FCLK. The flag is latched, so the first read only clears it.</summary>
    public bool IsClockLocked()
    {
        ReadRegister(Max3000xRegister.Status);
        return (ReadRegister(Max3000xRegister.Status) & StatusPllUnlocked) == 0;
    }

    public void Reset() => WriteRegister(Max3000xRegister.SoftwareReset, 0);

    public bool Configure()
    {
        if (!IsPresent())
        {
            return false;
        }

        for (int i = 0; i < _configuration.Length; i += 2)
        {
            WriteRegister(_configuration[i], _configuration[i + 1]);
        }

        OnConfigured();
        return true;
    }

    public bool Start()
    {
        bool ready = IsClockLocked();
        for (int i = 0; ready && i < _configuration.Length; i += 2)
        {
            ready = CheckNextRegister();
        }

        if (ready)
        {
            Synchronise();
        }

        return ready;
    }

    public bool CheckNextRegister()
    {
        _checkAt = (_checkAt + 2) % _configuration.Length;
        return ReadRegister(_configuration[_checkAt]) == _configuration[_checkAt + 1];
    }

    /// <summary>Empties the FIFOs and clears the filters.</summary>
    public void Synchronise()
    {
        WriteRegister(Max3000xRegister.Synchronise, 0);
        OnFifosEmptied();
    }

    /// <summary>Empties the FIFOs and leaves the filters running. It ends an overflow.</summary>
    public void ResetFifos()
    {
        WriteRegister(Max3000xRegister.FifoReset, 0);
        OnFifosEmptied();
    }

    private protected virtual void OnConfigured()
    {
    }

    private protected abstract void OnFifosEmptied();
}
