namespace VaxPlan.Formats.Export;

/// <summary>
/// Holds what a library writes until it is drained, so that the library's blocking writes never wait on a slow
/// client. It cannot seek, which tells the library to write strictly forwards.
/// </summary>
internal sealed class Spool : MemoryStream
{
    private long drained;

    public override bool CanSeek => false;

    public override long Position
    {
        get => drained + base.Position;
        set => throw new NotSupportedException();
    }

    public async ValueTask DrainAsync(Stream to, CancellationToken cancellation)
    {
        await to.WriteAsync(GetBuffer().AsMemory(0, (int)Length), cancellation);
        drained += Length;
        SetLength(0);
    }
}
