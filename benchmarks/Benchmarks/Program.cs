using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using VaxPlan.Benchmarks;
using VaxPlan.Benchmarks.Estimates;
using VaxPlan.Models.Campaign;

// The named commands are our side of the comparison that scripts/benchmark prints.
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
    case ["answer", var study]:
        Console.WriteLine(Workload.TimeAnswer(study));
        break;
    case ["campaign", var doses, var policy]:
        Console.WriteLine(Campaigns.TimeRun(long.Parse(doses), Enum.Parse<CampaignPolicy>(policy)));
        break;
    case ["estimates", var cli, var count, var seed]:
        Environment.ExitCode = EstimateBenchmark.Run(cli, int.Parse(count), int.Parse(seed)) ? 0 : 1;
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
