using VaxPlan.Hosting.Worker;
using VaxPlan.Models.Allocation;
using VaxPlan.Models.Campaign;
using VaxPlan.Models.Shipments;

return await WorkerHost.RunAsync(
    "allocation",
    [AllocationDeclaration.Instance, CampaignDeclaration.Instance, ShipmentsDeclaration.Instance]
);
