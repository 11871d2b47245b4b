using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using VaxPlan.Benchmarks;

// `kernel`, `sobol` and `recommend` are our side of the comparison that scripts/benchmark prints.
switch (args)
{
    case ["kernel", var study, var folder]:
        Console.WriteLine(new Workload(study).TimeKernel(folder));
        break;
    case ["sobol", var study]:
        Console.WriteLine(new Workload(study).TimeSensitivity());
        break;
    case ["recommend", var study]:
        Console.WriteLine(Workload.TimeRecommendation(study));
        break;
    default:
        BenchmarkRunner.Run<Kernels>(
            DefaultConfig
                .Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
                .WithArtifactsPath("artifacts/benchmarks"),
            args
        );
        break;
}
