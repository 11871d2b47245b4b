using VaxPlan.Storage.Chunks;

namespace VaxPlan.Storage.Results;

/// <summary>A chunk's counts, and its rows on their way into the study's table if it has one.</summary>
internal sealed class ChunkOfRows(CopyBuffer? rows, long invalid) : ChunkResult
{
    public override string Tallies =>
        """
            , invalid = invalid + $5,
            computed_by = case when $4 = any(computed_by) then computed_by else computed_by || $4 end
            """;

    public override object[] TallyValues => [invalid];

    public override async Task WriteAsync(NpgsqlConnection connection, Claim claim, CancellationToken cancellation)
    {
        if (rows is null)
        {
            return;
        }

        var command = $"copy {ResultTable.NameOf(claim.StudyId)} from stdin (format binary)";
        await using var copy = await connection.BeginRawBinaryCopyAsync(command, cancellation);
        await copy.WriteAsync(CopyBuffer.Header, cancellation);
        await copy.WriteAsync(rows.Bytes, cancellation);
        await copy.WriteAsync(CopyBuffer.Trailer, cancellation);
    }
}
