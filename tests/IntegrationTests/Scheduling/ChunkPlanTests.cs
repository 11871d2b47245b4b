using VaxPlan.Storage.Chunks;
using VaxPlan.Studies;
using VaxPlan.Studies.Documents;
using VaxPlan.Studies.Parsing;

namespace VaxPlan.IntegrationTests.Scheduling;

[Quick]
public class ChunkPlanTests
{
    [Theory]
    [InlineData(2e-4, 2e-4)]
    [InlineData(1e-6, 1e-3)]
    [InlineData(1e-3, 1)]
    public void A_chunk_is_short_even_where_the_study_is_slowest(double mean, double slowest)
    {
        var text =
            """
            {model: allocation, keep: findings, inputs: {doses: 100, high_demand: 30, target_high_service: 0.9,
              low_demand: {from: 1, to: 100, count: 1000000}}}
            """u8;
        var study = StudyParser.Parse(StudyDocument.Read(text.ToArray(), Limits.Default), Limits.Default);
        var plan = ChunkPlan.For(study, new WorkEstimate(mean, slowest));
        Assert.InRange(plan.Size * slowest, 1, 6);
    }
}
