using VaxPlan.Hosting.Worker;
using VaxPlan.Models.Stockpile;

return await WorkerHost.RunAsync("stockpile", [StockpileDeclaration.Instance]);
