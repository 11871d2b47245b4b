using BenchmarkDotNet.Attributes;

namespace VaxPlan.Benchmarks;

/// <summary>The time and memory for each scenario of each kind of work, on one core.</summary>
[MemoryDiagnoser]
public class Kernels
{
    private const int Scenarios = 4000;

    private Workload workload = null!;

    [Params("shortage", "required", "hard", "best-100", "best-1e6", "reserves-1e8")]
    public string Study { get; set; } = "";

    [GlobalSetup]
    public void Load() => workload = new($"benchmarks/studies/{Study}.yaml", Scenarios);

    [Benchmark(OperationsPerInvoke = Scenarios)]
    public void Evaluate() => workload.EvaluateSpread();
}
