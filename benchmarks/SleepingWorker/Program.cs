using VaxPlan.Hosting.Worker;
using VaxPlan.Models.Allocation;
using VaxPlan.SleepingWorker;

// A real worker in all but its kernel, so that a small machine can show what a large cluster asks of its servers.
var timeForEach = TimeSpan.FromMicroseconds(double.Parse(args[0]));
var settings = new WorkerSettings(Environment.GetEnvironmentVariable);
await using var worker = WorkerHost.Build(
    "sleeping",
    [AllocationDeclaration.Instance],
    settings,
    kernels: _ => new SleepingKernel(timeForEach)
);
await worker.RunAsync();
