using System.Buffers;
using System.IO.Pipelines;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;
using VaxPlan.Formats.Authoring;
using VaxPlan.Imports.Tables;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;
using VaxPlan.Studies.Tables;
using VaxPlan.Web.Builder;

namespace VaxPlan.Web.Submission;

/// <summary>A request's study and its files. A path that the study names is never opened.</summary>
internal sealed class StudyUpload
{
    // More than cases, draws and a file for every input of any model.
    private const int MostParts = 64;

    // Below this, reading a study takes too little memory to need a permit.
    private const int LargeBytes = 1 << 20;

    // About how far a workbook's XML unpacks.
    private const long WorkbookGrowth = 20;

    // A shorter study could really be one line.
    private const int LongestOneLiner = 60;

    private readonly long size;
    private string? hash;

    public StudyUpload(byte[] study, IReadOnlyList<UploadedPart> parts)
    {
        Study = study;
        Parts = parts;
        size = study.Length + parts.Sum(part => Unpacked(part.Bytes));
    }

    public byte[] Study { get; private set; }

    /// <summary>Of the files and not of the body, whose multipart boundary changes with each try.</summary>
    public string Hash => hash ??= HashFiles();

    public bool IsLarge => size > LargeBytes;

    private string? FileName { get; init; }

    private IReadOnlyList<UploadedPart> Parts { get; set; }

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

        // What an earlier table left behind makes room for this one.
        TableGarbage.Release(request.ContentLength ?? 0);
        if (
            MediaTypeHeaderValue.TryParse(request.ContentType, out var type)
            && type.Type.Equals("multipart", StringComparison.OrdinalIgnoreCase)
        )
        {
            var parts = await ReadPartsAsync(request.Body, type, cancellation);
            var study = parts.Find(part => part.Name == "study")
                ?? throw new InputException("study", "is missing. Send the study file as a part of that name.");
            parts.Remove(study);

            // A part must have some file name, so clients make one up for a study that was typed.
            return new(study.Bytes, parts) { FileName = study.FileName is "study" or "blob" ? null : study.FileName };
        }

        var body = await ReadAllAsync(request.Body, cancellation);
        if (type?.SubType == "x-www-form-urlencoded" && HasLostItsLineBreaks(body))
        {
            throw new InputException(
                "study",
                "has lost its line breaks. With curl, send it with --data-binary instead of -d."
            );
        }

        return new(body, []);
    }

    /// <summary>For routes that do little with the study once it is read.</summary>
    public static async Task<Study> ReadStudyAsync(
        HttpRequest request,
        WebSettings settings,
        ConcurrencyLimits concurrency,
        FieldReadings? readings = null
    )
    {
        var upload = await ReadAsync(request);
        using var permit = await upload.AcquirePermitAsync(concurrency, request.HttpContext.RequestAborted);
        return upload.Parse(settings.Limits, readings);
    }

    /// <summary>Large uploads are handled one at a time.</summary>
    public async Task<IDisposable?> AcquirePermitAsync(ConcurrencyLimits concurrency, CancellationToken cancellation)
    {
        var permit = IsLarge ? await concurrency.LargeBodies.EnterAsync(cancellation) : null;
        TableGarbage.Release(size);
        return permit;
    }

    /// <summary>Only once: a huge upload then lets go of its bytes, to make room for storing the study.</summary>
    public Study Parse(Limits limits, FieldReadings? readings = null, bool withSources = false)
    {
        var study = Read(limits, readings, withSources);
        if (TableGarbage.IsHuge(size))
        {
            hash ??= HashFiles();
            Study = [];
            Parts = [];
            TableGarbage.Release(size);
        }

        return study;
    }

    public TableFiles FilesOf(StudyDocument document, Limits limits) =>
        new(UploadedFiles.Match(Parts, NamedFile.In(document)), limits);

    // Apart, so that nothing in the caller still refers to the document.
    private Study Read(Limits limits, FieldReadings? readings, bool withSources)
    {
        var document = StudyDocument.Read(Study, limits);
        var named = NamedFile.In(document);
        var files = UploadedFiles.Match(Parts, named);
        var study = StudyParser.Parse(document, limits, new TableFiles(files, limits), readings: readings);
        var sources = withSources ? SourceFile.Of(FileName, Study, named, files) : [];
        study.Sources.AddRange(
            NextPeriod.Follows(study) ? sources.Select(source => FileReferences.AddedTo(source, document)) : sources
        );
        return study;
    }

    // Hashes are stored, so that of a study with at most a part named cases must never change.
    private string HashFiles()
    {
        var cases = Parts.FirstOrDefault(part => part.Name == "cases");
        List<byte[]> pieces = [Study, cases?.Bytes ?? []];
        static string NamesOf(UploadedPart part) => $"{part.Name}\n{part.FileName}";
        foreach (var part in Parts.Where(part => part != cases).OrderBy(NamesOf, StringComparer.Ordinal))
        {
            pieces.Add(Encoding.UTF8.GetBytes(NamesOf(part)));
            pieces.Add(part.Bytes);
        }

        return Convert.ToHexStringLower(SHA256.HashData([.. pieces.SelectMany(piece => SHA256.HashData(piece))]));
    }

    private static long Unpacked(byte[] file) =>
        file is [(byte)'P', (byte)'K', ..] ? WorkbookGrowth * file.Length : file.Length;

    private static bool HasLostItsLineBreaks(byte[] body) =>
        body.AsSpan().TrimStart(" \t\ufeff"u8) is [not (byte)'{', ..]
        && body.Length > LongestOneLiner
        && !body.Contains((byte)'\n');

    private static async Task<List<UploadedPart>> ReadPartsAsync(
        Stream body,
        MediaTypeHeaderValue type,
        CancellationToken cancellation
    )
    {
        List<UploadedPart> parts = [];
        try
        {
            var reader = new MultipartReader(Unquoted(type.Boundary), body);
            while (await reader.ReadNextSectionAsync(cancellation) is { } section)
            {
                if (parts.Count == MostParts)
                {
                    throw new InputException("body", $"has more than {MostParts} parts. Send each file once.");
                }

                var header = section.GetContentDispositionHeader() ?? new("form-data");
                var fileName = header.FileNameStar.HasValue ? header.FileNameStar : header.FileName;
                var bytes = await ReadAllAsync(section.Body, cancellation);
                parts.Add(new(Unquoted(header.Name), Unquoted(fileName), bytes));
            }
        }
        catch (Exception error)
            when (error is InvalidDataException or ArgumentException or IOException and not BadHttpRequestException)
        {
            throw new InputException(
                "body",
                "is not well-formed multipart data. Send a part named study, and one for each file that it names."
            );
        }

        return parts;
    }

    private static string Unquoted(StringSegment text) => HeaderUtilities.RemoveQuotes(text).ToString();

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
