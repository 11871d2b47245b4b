using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace VaxPlan.IntegrationTests.Operations;

/// <summary>Takes OTLP over gRPC, and keeps each span's trace and name.</summary>
internal sealed class TraceCollector
{
    public ConcurrentQueue<(string Trace, string Name)> Spans { get; } = [];

    public async Task ReceiveAsync(HttpContext context)
    {
        using var body = new MemoryStream();
        await context.Request.Body.CopyToAsync(body);

        // After gRPC's five bytes of framing come resource_spans (1), scope_spans (2) and spans (2), with trace_id (1) and name (5).
        foreach (
            var span in Fields(body.ToArray()[5..], 1)
                .SelectMany(resource => Fields(resource, 2))
                .SelectMany(scope => Fields(scope, 2))
        )
        {
            Spans.Enqueue(
                (Convert.ToHexStringLower(Fields(span, 1).Single()), Encoding.UTF8.GetString(Fields(span, 5).Single()))
            );
        }

        context.Response.ContentType = "application/grpc";
        await context.Response.Body.WriteAsync(new byte[5]);
        context.Response.AppendTrailer("grpc-status", "0");
    }

    // A protobuf field is a tag, whose low bits say how its value is delimited, and then the value.
    private static IEnumerable<byte[]> Fields(byte[] message, int number)
    {
        using var reader = new BinaryReader(new MemoryStream(message));
        while (reader.BaseStream.Position < message.Length)
        {
            var tag = reader.Read7BitEncodedInt();
            var value = (tag & 7) switch
            {
                0 => BitConverter.GetBytes(reader.Read7BitEncodedInt64()),
                1 => reader.ReadBytes(8),
                2 => reader.ReadBytes(reader.Read7BitEncodedInt()),
                _ => reader.ReadBytes(4),
            };
            if (tag >> 3 == number)
            {
                yield return value;
            }
        }
    }
}
