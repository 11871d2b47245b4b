using VaxPlan.Hosting.Worker;
using VaxPlan.Models.Allocation;

return await WorkerHost.RunAsync("allocation", [AllocationModel.Instance]);
