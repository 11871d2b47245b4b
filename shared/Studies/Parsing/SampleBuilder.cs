using VaxPlan.Studies.Sampling;
using VaxPlan.Studies.Sampling.Dependence;

namespace VaxPlan.Studies.Parsing;

/// <summary>Joins a study's distributions, draws, correlations and sampling, which must suit each other.</summary>
internal sealed class SampleBuilder(TopLevel top, Model model, InputsSection inputs, CaseTable cases, Checker check)
{
    // Fitting the polynomials takes about as long as they would save on this many draws.
    private const long MostDirectSamples = 16_384;

    /// <param name="isStored">Whether the study was begun before, and so must keep its sampler.</param>
    public Sample? Build(SamplingPlan plan, bool isStored)
    {
        plan = isStored ? plan : WithBestSampler(plan);
        if (plan.Sampler == Sampler.Polynomial)
        {
            UsePolynomials(inputs.Uncertain!);
            cases.Distributions.Values.ToList().ForEach(UsePolynomials);
        }

        var before = check.ErrorCount;
        var correlations = new CorrelationsParser(model, inputs, cases, check).Parse(top["correlations"]);
        var all = UncertainCases.Join(cases, inputs);
        if (all.Count == 0)
        {
            NoteUnusedSampling("No input has a distribution");
            return null;
        }

        // With an entry missing, the rest could seem to contradict each other.
        var areWhole = check.ErrorCount == before && !model.Inputs.Any(inputs.WasRefused);
        var copulas = areWhole ? Copulas(plan, correlations) : [];
        if (inputs.Uncertain.OfType<GivenInput>().FirstOrDefault() is { } given)
        {
            plan = BesideDraws(plan, given.Count, areAllGiven: all.TrueForAll(input => input is GivenInput));
        }
        else
        {
            check.Notes.AddRange(plan.Notes);
        }

        return new(plan, all, copulas) { Correlations = correlations };
    }

    private SamplingPlan WithBestSampler(SamplingPlan plan)
    {
        var draws = inputs.Uncertain.OfType<GivenInput>().FirstOrDefault()?.Count ?? plan.Samples;
        var all = inputs.Uncertain.Concat(cases.Distributions.Values.SelectMany(column => column));
        var pays = draws > MostDirectSamples && all.Any(input => input is ContinuousInput { IsSlow: true });
        return plan.Sampler is null && pays ? plan with { Sampler = Sampler.Polynomial } : plan;
    }

    private static void UsePolynomials(IList<UncertainInput?> distributions)
    {
        for (var index = 0; index < distributions.Count; index++)
        {
            if (distributions[index] is ContinuousInput { IsSlow: true } slow)
            {
                distributions[index] = slow.ByPolynomials();
            }
        }
    }

    private List<Copula> Copulas(SamplingPlan plan, List<Correlation> correlations)
    {
        var copulas = Copula.Of(inputs.Uncertain, correlations);
        foreach (var copula in copulas)
        {
            CopulaCheck.Check(copula, top.LineOf("correlations"), check);
        }

        if (copulas.Count == 0 || plan.GivesPlainDraws)
        {
            return copulas;
        }

        if (plan.Design == Design.OneAtATime)
        {
            check.Notes.Add("A one_at_a_time design moves each input alone, so the correlations are not used.");
        }
        else
        {
            RefuseDesign(plan, "assumes independent inputs and so cannot go with correlations");
        }

        return [];
    }

    private SamplingPlan BesideDraws(SamplingPlan plan, int rows, bool areAllGiven)
    {
        if (!plan.GivesPlainDraws)
        {
            RefuseDesign(plan, "picks its own runs and so cannot go with draws");
        }
        else if (areAllGiven)
        {
            NoteUnusedSampling("The draws are the whole sample");
        }
        else
        {
            var namesSize = top["sampling"].Entries?.Exists(entry => MessageText.Name(entry.Key) == "samples") == true;
            if (namesSize && plan.Samples != rows)
            {
                check.Notes.Add($"The sample has a run for each of the {rows:N0} draws, so samples is not used.");
            }

            return plan with
            {
                Samples = rows,
            };
        }

        return new(Design.Random, rows, SamplingPlan.DefaultSeed, Scramble: true);
    }

    private void NoteUnusedSampling(string because)
    {
        if (!top["sampling"].IsEmpty)
        {
            check.Notes.Add($"{because}, so sampling is not used.");
        }
    }

    private void RefuseDesign(SamplingPlan plan, string why)
    {
        var design = top["sampling"].Entries!.Find(entry => MessageText.Name(entry.Key) == "design");
        check.Fail(
            "sampling.design",
            design.Line,
            $"is {plan.DesignName}, which {why}. Use `design: sobol`, which still ranks the inputs."
        );
    }
}
