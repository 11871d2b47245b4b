using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace VaxPlan.Storage.Schema;

internal sealed class VaxPlanDb(DbContextOptions<VaxPlanDb> options) : DbContext(options)
{
    public DbSet<StudyRow> Studies => Set<StudyRow>();

    public DbSet<DefinitionRow> Definitions => Set<DefinitionRow>();

    public DbSet<ChunkRow> Chunks => Set<ChunkRow>();

    public DbSet<AnalysisRow> Analyses => Set<AnalysisRow>();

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
        StoreAsWord(studies, studies.Property(study => study.Status), "status");
        studies.ToTable(table =>
            table.HasCheckConstraint(
                "completed_means_all",
                "completed <= scenarios and (status = 'completed') = (completed = scenarios)"
            )
        );
        studies.Property(study => study.CreatedAt).HasDefaultValueSql("now()");
        studies.HasIndex(study => new { study.Owner, study.Id });
        studies.HasIndex(study => new { study.Owner, study.IdempotencyKey }).IsUnique();
        studies.HasIndex(study => study.Model).HasFilter("status in ('queued', 'running')");

        var chunks = modelBuilder.Entity<ChunkRow>();
        chunks.HasKey(chunk => new { chunk.StudyId, chunk.Number });
        chunks.HasOne<StudyRow>().WithMany().HasForeignKey(chunk => chunk.StudyId);
        StoreAsWord(chunks, chunks.Property(chunk => chunk.State), "state");
        chunks.ToTable(table =>
            table.HasCheckConstraint("running_means_leased", "(state = 'running') = (lease is not null)")
        );
        chunks
            .HasIndex(chunk => new { chunk.StudyId, chunk.Number }, "waiting")
            .HasFilter("state = 'waiting'")
            .HasDatabaseName("ix_chunks_waiting");
        chunks.HasIndex(chunk => chunk.DueAt).HasFilter("state in ('sent', 'running')");

        modelBuilder.Entity<DefinitionRow>().HasKey(definition => definition.StudyId);
        modelBuilder
            .Entity<DefinitionRow>()
            .HasOne<StudyRow>()
            .WithOne()
            .HasForeignKey<DefinitionRow>(definition => definition.StudyId);
        modelBuilder.Entity<AnalysisRow>().HasKey(analysis => new { analysis.StudyId, analysis.RequestHash });
        modelBuilder.Entity<AnalysisRow>().HasOne<StudyRow>().WithMany().HasForeignKey(analysis => analysis.StudyId);
        modelBuilder.Entity<SignInRow>().HasKey(signIn => signIn.TokenHash);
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
