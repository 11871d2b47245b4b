using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using VaxPlan.Storage.Chunks;

namespace VaxPlan.Storage.Schema;

internal sealed class VaxPlanDb(DbContextOptions<VaxPlanDb> options) : DbContext(options)
{
    public DbSet<StudyRow> Studies => Set<StudyRow>();

    public DbSet<DefinitionRow> Definitions => Set<DefinitionRow>();

    public DbSet<ChunkRow> Chunks => Set<ChunkRow>();

    public DbSet<DecisionRow> Decisions => Set<DecisionRow>();

    public DbSet<DecisionChunkRow> DecisionChunks => Set<DecisionChunkRow>();

    public DbSet<AnalysisRow> Analyses => Set<AnalysisRow>();

    public DbSet<PartialStateRow> PartialStates => Set<PartialStateRow>();

    public DbSet<FindingsRow> Findings => Set<FindingsRow>();

    public DbSet<SignInRow> SignIns => Set<SignInRow>();

    public static DbContextOptions<VaxPlanDb> OptionsFor(NpgsqlDataSource source) =>
        new DbContextOptionsBuilder<VaxPlanDb>()
            .UseNpgsql(source)
            .UseSnakeCaseNamingConvention()
            .UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking)
            .Options;

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        var studies = modelBuilder.Entity<StudyRow>().HasQueryFilter(study => study.DeletedAt == null);
        studies.HasIndex(study => new { study.Owner, study.Id });
        studies.HasIndex(study => new { study.Owner, study.IdempotencyKey }).IsUnique();
        studies
            .HasIndex(study => study.Id, "without_findings")
            .HasFilter("status = 'completed' and not has_findings")
            .HasDatabaseName("ix_studies_without_findings");
        DeclareJobs(JobKind.Study, studies, modelBuilder.Entity<ChunkRow>(), nameof(ChunkRow.StudyId));

        var decisions = modelBuilder.Entity<DecisionRow>();
        decisions.HasOne<StudyRow>().WithMany().HasForeignKey(decision => decision.StudyId);
        decisions
            .HasIndex(nameof(DecisionRow.StudyId), nameof(DecisionRow.RequestHash), nameof(JobRow.EngineVersion))
            .IsUnique();
        StoreAsWord(decisions, decisions.Property(decision => decision.Kind), "kind");

        // Unlike jsonb, this keeps the order of members.
        decisions.Property(decision => decision.Report).HasColumnType("json");
        var parts = modelBuilder.Entity<DecisionChunkRow>();
        DeclareJobs(JobKind.Decision, decisions, parts, nameof(DecisionChunkRow.DecisionId));

        modelBuilder.Entity<DefinitionRow>().HasKey(definition => definition.StudyId);
        modelBuilder
            .Entity<DefinitionRow>()
            .HasOne<StudyRow>()
            .WithOne()
            .HasForeignKey<DefinitionRow>(definition => definition.StudyId);
        modelBuilder.Entity<AnalysisRow>().HasKey(analysis => new { analysis.StudyId, analysis.RequestHash });
        modelBuilder.Entity<AnalysisRow>().HasOne<StudyRow>().WithMany().HasForeignKey(analysis => analysis.StudyId);
        modelBuilder.Entity<PartialStateRow>().HasKey(state => new { state.JobId, state.FirstChunk });
        var findings = modelBuilder.Entity<FindingsRow>();
        findings.HasKey(row => row.StudyId);
        findings.HasOne<StudyRow>().WithOne().HasForeignKey<FindingsRow>(row => row.StudyId);
        findings.Property(row => row.Summary).HasColumnType("json");
        findings.Property(row => row.Sensitivity).HasColumnType("json");
        modelBuilder.Entity<SignInRow>().HasKey(signIn => signIn.TokenHash);
    }

    private static void DeclareJobs<TJob, TChunk>(
        JobKind kind,
        EntityTypeBuilder<TJob> jobs,
        EntityTypeBuilder<TChunk> chunks,
        string jobId
    )
        where TJob : JobRow
        where TChunk : JobChunkRow
    {
        StoreAsWord(jobs, jobs.Property(job => job.Status), "status");
        jobs.ToTable(table =>
            table.HasCheckConstraint(
                "completed_means_all",
                $"completed <= {kind.Items} and (status = 'completed') = (completed = {kind.Items})"
            )
        );
        jobs.Property(job => job.CreatedAt).HasDefaultValueSql("now()");
        jobs.HasIndex(job => job.Model).HasFilter("status in ('queued', 'running')");

        string[] key = [jobId, nameof(JobChunkRow.Number)];
        chunks.HasKey(key);
        chunks.HasOne<TJob>().WithMany().HasForeignKey(jobId);
        StoreAsWord(chunks, chunks.Property(chunk => chunk.State), "state");
        chunks.ToTable(table =>
            table.HasCheckConstraint("running_means_leased", "(state = 'running') = (lease is not null)")
        );
        chunks.HasIndex(key, "waiting").HasFilter("state = 'waiting'").HasDatabaseName($"ix_{kind.ChunkTable}_waiting");
        chunks.HasIndex(chunk => chunk.DueAt).HasFilter("state in ('sent', 'running')");
    }

    private static void StoreAsWord<T>(EntityTypeBuilder entity, PropertyBuilder<T> property, string column)
        where T : struct, Enum
    {
        property.HasConversion(value => value.ToString().ToLowerInvariant(), word => Enum.Parse<T>(word, true));
        var words = string.Join(", ", Enum.GetNames<T>().Select(name => $"'{name.ToLowerInvariant()}'"));
        entity.ToTable(table => table.HasCheckConstraint($"known_{column}", $"{column} in ({words})"));
    }

    /// <summary>For <c>dotnet ef migrations add</c>, which never connects.</summary>
    internal sealed class DesignTime : IDesignTimeDbContextFactory<VaxPlanDb>
    {
        public VaxPlanDb CreateDbContext(string[] args) => new(OptionsFor(NpgsqlDataSource.Create("Host=127.0.0.1")));
    }
}
