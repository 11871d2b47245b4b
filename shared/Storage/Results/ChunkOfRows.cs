using VaxPlan.Storage.Chunks;

namespace VaxPlan.Storage.Results;

/// <summary>A chunk's rows on their way into the study's table.</summary>
internal sealed class ChunkOfRows(CopyBuffer rows) : ChunkResult
{
    public override string Tallies =>
        """
            , invalid = invalid + $5,
            computed_by = case when $4 = any(computed_by) then computed_by else computed_by || $4 end
            """;

    public override object[] TallyValues => [rows.Invalid];

    public override async Task WriteAsync(NpgsqlConnection connection, Claim claim, CancellationToken cancellation)
    {
        var command = $"copy {ResultTable.NameOf(claim.StudyId)} from stdin (format binary)";
        await using var copy = await connection.BeginRawBinaryCopyAsync(command, cancellation);
        await copy.WriteAsync(CopyBuffer.Header, cancellation);
        await copy.WriteAsync(rows.Bytes, cancellation);
        await copy.WriteAsync(CopyBuffer.Trailer, cancellation);
    }
}
