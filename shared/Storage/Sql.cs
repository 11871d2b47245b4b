using Dapper;

namespace VaxPlan.Storage;

/// <summary>
/// Plain SQL with positional parameters, for the statements that EF cannot express or would slow. Dapper reads a row as
/// a single value, a tuple, or an object whose properties have the columns' names.
/// </summary>
internal static class Sql
{
    static Sql() => DefaultTypeMap.MatchNamesWithUnderscores = true;

    /// <summary>A command whose values are the parameters $1, $2 and so on.</summary>
    public static NpgsqlCommand Command(this NpgsqlConnection connection, string sql, params object?[] values)
    {
        var command = new NpgsqlCommand(sql, connection);
        command.Parameters.AddPositional(values);
        return command;
    }

    public static void AddPositional(this NpgsqlParameterCollection parameters, IEnumerable<object?> values)
    {
        foreach (var value in values)
        {
            parameters.Add(new NpgsqlParameter { Value = value ?? DBNull.Value });
        }
    }

    public static async Task<int> ExecuteAsync(
        this NpgsqlConnection connection,
        string sql,
        object?[] values,
        CancellationToken cancellation
    )
    {
        await using var command = connection.Command(sql, values);
        return await command.ExecuteNonQueryAsync(cancellation);
    }

    public static async Task<List<T>> QueryAsync<T>(
        this NpgsqlConnection connection,
        string sql,
        object?[] values,
        CancellationToken cancellation
    )
    {
        await using var command = connection.Command(sql, values);
        await using var reader = await command.ExecuteReaderAsync(cancellation);

        // The generic overload throws for strings and arrays.
        var read = reader.GetRowParser(typeof(T));
        List<T> rows = [];
        while (await reader.ReadAsync(cancellation))
        {
            rows.Add((T)read(reader));
        }

        return rows;
    }

    public static async Task<int> ExecuteAsync(
        this NpgsqlDataSource source,
        string sql,
        object?[] values,
        CancellationToken cancellation
    )
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        return await connection.ExecuteAsync(sql, values, cancellation);
    }

    public static async Task<List<T>> QueryAsync<T>(
        this NpgsqlDataSource source,
        string sql,
        object?[] values,
        CancellationToken cancellation
    )
    {
        await using var connection = await source.OpenConnectionAsync(cancellation);
        return await connection.QueryAsync<T>(sql, values, cancellation);
    }
}
