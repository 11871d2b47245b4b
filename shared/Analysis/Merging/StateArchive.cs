using System.Buffers;
using System.IO.Compression;
using System.Text;

namespace VaxPlan.Analysis.Merging;

/// <summary>
/// Carries states between workers, bit for bit. One method of a state serves both ways, so the two cannot drift apart.
/// Only the engine version that wrote the bytes may read them. They are compressed, since most of a grid's cells are
/// empty in any one chunk, and a worker's time is cheaper than the database's.
/// </summary>
internal sealed class StateArchive : IDisposable
{
    // Finds runs and repeats, at some hundreds of megabytes a second.
    private const int Quality = 1;
    private const int WindowBits = 20;

    private readonly MemoryStream bytes = new();

    /// <summary>For writing.</summary>
    public StateArchive() { }

    /// <summary>For reading.</summary>
    public StateArchive(byte[] written)
    {
        using var unpacking = new BrotliStream(new MemoryStream(written), CompressionMode.Decompress);
        unpacking.CopyTo(bytes);
        bytes.Position = 0;
        IsReading = true;
    }

    public bool IsReading { get; }

    public byte[] ToArray()
    {
        var plain = bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
        var room = ArrayPool<byte>.Shared.Rent(BrotliEncoder.GetMaxCompressedLength(plain.Length));
        try
        {
            return BrotliEncoder.TryCompress(plain, room, out var length, Quality, WindowBits)
                ? room[..length]
                : throw new InvalidOperationException("A state could not be compressed.");
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(room);
        }
    }

    public void Dispose() => bytes.Dispose();

    public void Value<T>(ref T value)
        where T : unmanaged => Values(new Span<T>(ref value));

    /// <summary>Writes the value, or gives the one that was written in its place.</summary>
    public T Copy<T>(T value)
        where T : unmanaged
    {
        Value(ref value);
        return value;
    }

    /// <summary>For values whose number both sides know.</summary>
    public void Values<T>(Span<T> values)
        where T : unmanaged
    {
        if (IsReading)
        {
            bytes.ReadExactly(MemoryMarshal.AsBytes(values));
        }
        else
        {
            bytes.Write(MemoryMarshal.AsBytes(values));
        }
    }

    public void Array<T>(ref T[] values)
        where T : unmanaged
    {
        System.Array.Resize(ref values, Copy(values.Length));
        Values(values.AsSpan());
    }

    public void List<T>(List<T> values)
        where T : unmanaged
    {
        CollectionsMarshal.SetCount(values, Copy(values.Count));
        Values(CollectionsMarshal.AsSpan(values));
    }

    /// <summary>For a list whose items exchange themselves. Reading adds a new one for each that was written.</summary>
    public void Items<T>(List<T> items, Func<T> create, Action<T> exchange)
    {
        var count = Copy(items.Count);
        for (var i = 0; i < count; i++)
        {
            if (IsReading)
            {
                items.Add(create());
            }

            exchange(items[i]);
        }
    }

    public void Text(ref string? text)
    {
        if (Copy(text is not null))
        {
            var utf8 = Encoding.UTF8.GetBytes(text ?? "");
            Array(ref utf8);
            text = Encoding.UTF8.GetString(utf8);
        }
    }

    /// <summary>For a finished piece of a report, which JSON holds whole.</summary>
    public void Piece<T>(ref T? piece)
        where T : class
    {
        var json = IsReading || piece is null ? null : Json.Write(piece);
        Text(ref json);
        if (IsReading && json is not null)
        {
            piece = Json.Read<T>(json);
        }
    }
}
