using System.Buffers;
using System.IO.Pipelines;
using System.Security.Cryptography;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;
using VaxPlan.Imports.Tables;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.ScenarioApi.Submission;

/// <summary>A request's study and its file of cases. A path that the study names is never opened.</summary>
internal sealed record StudyUpload(byte[] Study, byte[]? Cases)
{
    /// <summary>Of the files and not of the body, whose multipart boundary changes with each try.</summary>
    public string Hash =>
        Convert.ToHexStringLower(SHA256.HashData([.. SHA256.HashData(Study), .. SHA256.HashData(Cases ?? [])]));

    /// <summary>A small workbook can unpack to a large one.</summary>
    public bool IsLarge =>
        Study.Length + ((Cases is [(byte)'P', (byte)'K', ..] ? 20L : 1) * Cases?.Length ?? 0) > 1 << 20;

    public static async Task<StudyUpload> ReadAsync(HttpRequest request)
    {
        var cancellation = request.HttpContext.RequestAborted;
        if (request.Headers.ContentEncoding is { Count: > 0 } encoding && encoding != "identity")
        {
            throw new ProblemException(
                StatusCodes.Status415UnsupportedMediaType,
                "The body is compressed. Send it as it is, without Content-Encoding."
            );
        }

        if (
            !MediaTypeHeaderValue.TryParse(request.ContentType, out var type)
            || !type.Type.Equals("multipart", StringComparison.OrdinalIgnoreCase)
        )
        {
            var body = await ReadAllAsync(request.Body, cancellation);
            return
                type?.SubType == "x-www-form-urlencoded"
                && body.AsSpan().TrimStart(" \t\ufeff"u8) is [not (byte)'{', ..]
                && body.Length > 60
                && !body.Contains((byte)'\n')
                ? throw new InputException(
                    "study",
                    "has lost its line breaks. With curl, send it with --data-binary instead of -d."
                )
                : new(body, null);
        }

        Dictionary<string, byte[]> parts = [];
        try
        {
            var reader = new MultipartReader(HeaderUtilities.RemoveQuotes(type.Boundary).Value ?? "", request.Body);
            while (await reader.ReadNextSectionAsync(cancellation) is { } section)
            {
                var name = HeaderUtilities.RemoveQuotes(section.GetContentDispositionHeader()?.Name ?? "").ToString();
                if (
                    name is not ("study" or "cases")
                    || !parts.TryAdd(name, await ReadAllAsync(section.Body, cancellation))
                )
                {
                    throw new InputException(
                        "body",
                        $"has an extra part named {Wording.Quote(name)}. Send one named study and at most one named cases."
                    );
                }
            }
        }
        catch (Exception error)
            when (error is InvalidDataException or ArgumentException or IOException and not BadHttpRequestException)
        {
            throw new InputException(
                "body",
                "is not well-formed multipart data. Send a part named study and at most one named cases."
            );
        }

        return new(
            parts.GetValueOrDefault("study")
                ?? throw new InputException("study", "is missing. Send the study file as a part of that name."),
            parts.GetValueOrDefault("cases")
        );
    }

    /// <summary>For routes that do little with the study once it is read.</summary>
    public static async Task<Study> ReadStudyAsync(HttpRequest request, ApiSettings settings, Gates gates)
    {
        var upload = await ReadAsync(request);
        using var turn = await upload.TakeTurnAsync(gates, request.HttpContext.RequestAborted);
        return upload.Parse(settings.Limits);
    }

    /// <summary>Large uploads are handled one at a time.</summary>
    public async Task<IDisposable?> TakeTurnAsync(Gates gates, CancellationToken cancellation) =>
        IsLarge ? await gates.LargeBodies.EnterAsync(cancellation) : null;

    public Study Parse(Limits limits) =>
        StudyParser.Parse(
            StudyDocument.Read(Study, limits),
            limits,
            Cases is null ? null : CaseFile.Read(Cases, limits)
        );

    private static async Task<byte[]> ReadAllAsync(Stream stream, CancellationToken cancellation)
    {
        // Gathered in pieces and copied once, where a growing buffer would hold three times the body at its peak.
        var reader = PipeReader.Create(stream, new(bufferSize: 1 << 16, leaveOpen: true));
        var read = await reader.ReadAsync(cancellation);
        for (; !read.IsCompleted; read = await reader.ReadAsync(cancellation))
        {
            reader.AdvanceTo(read.Buffer.Start, read.Buffer.End);
        }

        var bytes = read.Buffer.ToArray();
        await reader.CompleteAsync();
        return bytes;
    }
}
