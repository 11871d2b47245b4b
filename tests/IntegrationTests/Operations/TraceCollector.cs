using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace VaxPlan.IntegrationTests.Operations;

internal sealed record Span(string Service, string Trace, string Name, bool IsRoot);

/// <summary>Takes OTLP over gRPC, and keeps a little of each span.</summary>
internal sealed class TraceCollector
{
    private const int GrpcHeaderBytes = 5;

    // Field numbers from OpenTelemetry's trace.proto, by the message that holds them.
    private const int RequestResourceSpans = 1;
    private const int ResourceSpansResource = 1;
    private const int ResourceSpansScopes = 2;
    private const int ResourceAttributes = 1;
    private const int AttributeKey = 1;
    private const int AttributeValue = 2;
    private const int ValueString = 1;
    private const int ScopeSpans = 2;
    private const int SpanTrace = 1;
    private const int SpanParent = 4;
    private const int SpanName = 5;

    public ConcurrentQueue<Span> Spans { get; } = [];

    public async Task ReceiveAsync(HttpContext context)
    {
        using var body = new MemoryStream();
        await context.Request.Body.CopyToAsync(body);

        foreach (var group in Fields(body.ToArray()[GrpcHeaderBytes..], RequestResourceSpans))
        {
            var service = ServiceOf(Fields(group, ResourceSpansResource).Single());
            foreach (var span in Fields(group, ResourceSpansScopes).SelectMany(scope => Fields(scope, ScopeSpans)))
            {
                var trace = Convert.ToHexStringLower(Fields(span, SpanTrace).Single());
                Spans.Enqueue(new(service, trace, Text(span, SpanName), IsRoot: !Fields(span, SpanParent).Any()));
            }
        }

        context.Response.ContentType = "application/grpc";
        await context.Response.Body.WriteAsync(new byte[GrpcHeaderBytes]);
        context.Response.AppendTrailer("grpc-status", "0");
    }

    private static string ServiceOf(byte[] resource)
    {
        var name = Fields(resource, ResourceAttributes).Single(each => Text(each, AttributeKey) == "service.name");
        return Text(Fields(name, AttributeValue).Single(), ValueString);
    }

    private static string Text(byte[] message, int number) => Encoding.UTF8.GetString(Fields(message, number).Single());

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
