using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace VaxPlan.Storage.Schema;

internal sealed class VaxPlanDb(DbContextOptions<VaxPlanDb> options) : DbContext(options)
{
    public DbSet<JobRow> Jobs => Set<JobRow>();

    public DbSet<StudyRow> Studies => Set<StudyRow>();

    public DbSet<DefinitionRow> Definitions => Set<DefinitionRow>();

    public DbSet<ChunkRow> Chunks => Set<ChunkRow>();

    public DbSet<WorkerRow> Workers => Set<WorkerRow>();

    public DbSet<AnalysisRow> Analyses => Set<AnalysisRow>();

    public DbSet<PartialStateRow> PartialStates => Set<PartialStateRow>();

    public DbSet<FindingsRow> Findings => Set<FindingsRow>();

    public DbSet<SignInRow> SignIns => Set<SignInRow>();

    public DbSet<ProtectionKeyRow> ProtectionKeys => Set<ProtectionKeyRow>();

    public static DbContextOptions<VaxPlanDb> OptionsFor(NpgsqlDataSource source) =>
        new DbContextOptionsBuilder<VaxPlanDb>()
            .UseNpgsql(source)
            .UseSnakeCaseNamingConvention()
            .UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking)
            .Options;

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        DeclareJobs(modelBuilder.Entity<JobRow>());
        DeclareChunks(modelBuilder.Entity<ChunkRow>());

        var studies = modelBuilder.Entity<StudyRow>();
        studies.HasIndex(study => new { study.Owner, study.Id });
        studies.HasIndex(study => new { study.Owner, study.IdempotencyKey }).IsUnique();
        studies
            .HasIndex(study => study.Id, "without_findings")
            .HasFilter("status = 'completed' and not has_findings")
            .HasDatabaseName("ix_studies_without_findings");
        studies
            .HasIndex(study => study.Id, "shared")
            .HasFilter("shared_at is not null")
            .HasDatabaseName("ix_studies_shared");

        modelBuilder.Entity<WorkerRow>().HasKey(worker => worker.Model);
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
        modelBuilder.Entity<ProtectionKeyRow>().HasKey(key => key.CreatedOn);
    }

    private static void DeclareJobs(EntityTypeBuilder<JobRow> jobs)
    {
        // Only studies are read as entities.
        jobs.HasDiscriminator(job => job.Kind).HasValue<StudyRow>(JobKind.Study).IsComplete(false);
        jobs.HasQueryFilter(job => ((StudyRow)job).DeletedAt == null);
        jobs.HasOne<JobRow>().WithMany().HasForeignKey(job => job.StudyId);
        StoreAsWord(jobs, jobs.Property(job => job.Kind), "kind");
        StoreAsWord(jobs, jobs.Property(job => job.Status), "status");
        jobs.ToTable(table =>
        {
            table.HasCheckConstraint(
                "completed_means_all",
                "completed <= items and (status = 'completed') = (completed = items)"
            );
            table.HasCheckConstraint(
                "columns_of_its_kind",
                "case kind when 'study' then study_id = id and (owner, name, results_table, has_findings) is not null "
                    + "else (request, request_hash, is_default, error_seen) is not null end"
            );
        });
        jobs.Property(job => job.CreatedAt).HasDefaultValueSql("now()");
        jobs.Property(job => job.SpentSeconds).HasDefaultValue(0.0);

        // The estimate weighs as much as one second of measured work, so that one slow start does not replace it.
        jobs.Property(job => job.ItemSeconds)
            .HasComputedColumnSql("(spent_seconds + 1) / (completed + items / estimated_seconds)", stored: true);

        // Unlike jsonb, this keeps the order of members.
        jobs.Property(job => job.Report).HasColumnType("json");
        jobs.HasIndex(job => job.Model).HasFilter("status in ('queued', 'running')");
        jobs.HasIndex(nameof(JobRow.StudyId), nameof(JobRow.RequestHash), nameof(JobRow.EngineVersion)).IsUnique();
    }

    private static void DeclareChunks(EntityTypeBuilder<ChunkRow> chunks)
    {
        chunks.HasKey(chunk => new { chunk.JobId, chunk.Number });
        chunks.HasOne<JobRow>().WithMany().HasForeignKey(chunk => chunk.JobId);
        StoreAsWord(chunks, chunks.Property(chunk => chunk.State), "state");
        chunks.ToTable(table =>
            table.HasCheckConstraint("running_means_leased", "(state = 'running') = (lease is not null)")
        );
        chunks
            .HasIndex(chunk => new { chunk.JobId, chunk.FirstItem })
            .HasFilter("state = 'waiting'")
            .HasDatabaseName("ix_chunks_waiting");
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
