namespace VaxPlan.IntegrationTests.Harness;

/// <summary>What both hosts do with the versions of a study.</summary>
public static class Versions
{
    public const string Study = """
        name: Versioned
        model: stockpile
        inputs:
          daily_people: {distribution: uniform, min: 80, max: 120}
          coverage: 0.7
          ramp_days: 30
          outage_mean_days: 60
          outage_sd_days: 10
          max_risk: 0.1
        sampling: {samples: 32}
        """;

    public static async Task<Guid> CloneAsync(this Client api, Guid parent, string study) =>
        (Guid)(await api.PostAsync($"studies?cloned_from={parent}", study, HttpStatusCode.Accepted))["id"]!;

    /// <summary>Gives the ids of a study that is deleted, of its clone, and of that one's.</summary>
    public static async Task<Guid[]> ExpectLineAsync(Client api)
    {
        using var scratch = new Scratch();
        var first = await api.SubmitAsync(Study);
        var second = await api.CloneAsync(first, Study);
        await api.SubmitAsync(Study.Replace("Versioned", "Unrelated"));
        Assert.Equal((null, first), await LineageAsync(api, first));

        await api.DeleteAsync(first);
        string[] submit = ["submit", scratch.Write("study.yaml", Study), "--cloned-from", $"{second}"];
        var third = Guid.Parse(await Local.RunAsync(submit, api));
        Assert.Equal((first, first), await LineageAsync(api, second));
        Assert.Equal((second, first), await LineageAsync(api, third));
        Assert.Matches($"{third}.* Versioned\n *{second}.* earlier: Versioned", await Local.RunAsync(["list"], api));
        await api.EndAsync(second);

        var refusal = await api.PostAsync($"studies?cloned_from={first}", Study, HttpStatusCode.BadRequest);
        Assert.StartsWith("cloned_from names no study", (string?)refusal["detail"]);
        return [first, second, third];
    }

    private static async Task<(Guid?, Guid)> LineageAsync(Client api, Guid id)
    {
        var study = await api.GetAsync($"studies/{id}");
        return ((Guid?)study["cloned_from"], (Guid)study["first_version"]!);
    }
}
