using VaxPlan.Hosting.Worker;
using VaxPlan.Models.Allocation;
using VaxPlan.Models.Campaign;

return await WorkerHost.RunAsync("allocation", [AllocationDeclaration.Instance, CampaignDeclaration.Instance]);
