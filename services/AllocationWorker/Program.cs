using VaxPlan.Hosting.Worker;

return await WorkerHost.RunAsync("allocation");
