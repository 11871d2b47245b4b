using System.Text.RegularExpressions;
using VaxPlan.IntegrationTests.Decisions;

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

    /// <summary>Gives the ids of the old study and its clone.</summary>
    public static async Task<(Guid Old, Guid New)> ExpectDiffAsync(Client api)
    {
        using var scratch = new Scratch();
        var changed = Study.Replace("0.7", "0.8").Replace("120", "150");
        var old = await api.SubmitAsync(Study);
        var clone = await api.CloneAsync(old, changed);
        var served = await api.AwaitAsync(clone, $"diff?from={old}");
        var own = await api.AwaitAsync(clone);
        Assert.Equal(2, served["plans"]![0]!["because"]!.AsArray().Count);
        Assert.Equal($"{own["results"]![0]!["plan"]}", $"{served["plans"]![0]!["new"]}");
        Assert.Equal($"{served}", $"{await api.AwaitAsync(clone, "diff")}");

        foreach (var other in (string[])[$"{clone}", scratch.Write("new.yaml", changed)])
        {
            Assert.Equal(
                $"{served}",
                $"{JsonNode.Parse(await Local.RunAsync(["diff", $"{old}", other, "--json"], api))}"
            );
        }

        var sentence = ((string)served["findings"]![0]!).Split(". ")[0];
        Assert.Contains(sentence, Regex.Replace(await api.Http.GetStringAsync($"studies/{clone}/memo"), "<.*?>", ""));
        Assert.DoesNotContain("What changed", await api.Http.GetStringAsync($"studies/{old}/memo"));

        await api.GetAsync($"studies/{old}/diff", HttpStatusCode.BadRequest);
        await api.GetAsync($"studies/{old}/diff?from={Guid.NewGuid()}", HttpStatusCode.NotFound);
        return (old, clone);
    }

    private static async Task<(Guid?, Guid)> LineageAsync(Client api, Guid id)
    {
        var study = await api.GetAsync($"studies/{id}");
        return ((Guid?)study["cloned_from"], (Guid)study["first_version"]!);
    }
}
