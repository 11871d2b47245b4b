using System.Text;

namespace VaxPlan.Formats;

/// <summary>A commented study file that runs as it is, made from the model's declaration.</summary>
internal static class StarterStudy
{
    public static string Write(Model model)
    {
        var text = new StringBuilder(
            $$"""
            # {{model.Question}}
            # Run this with: vaxplan run FILE
            #
            # Any input can be
            #   a constant       0.7
            #   a list           [0.5, 0.7, 0.9]
            #   a range          {from: 0.5, to: 1, step: 0.1}
            #   a distribution   {distribution: triangular, min: 0.5, mode: 0.7, max: 0.9}
            #   two percentiles  {distribution: lognormal, p5: 60, p95: 300}
            #   past values      {distribution: observed, values: [45, 80, 210]}
            name: My {{model.Name}} study
            model: {{model.Name}}
            inputs:

            """
        );
        foreach (var input in model.Inputs)
        {
            var unit = input.Unit.Name is "" ? "" : $" ({input.Unit})";
            text.Append($"  # {input.Meaning}{unit}.\n  # Must be {input.Allowed}.{IfLeftOut(input)}\n");
            text.Append($"  {(input.InStarter ? "" : "# ")}{input.Name}: {input.Example}\n");
        }

        return text.Append(
                $$"""

                # With distributions, choose how they are sampled:
                # sampling: {design: saltelli, samples: 1024, seed: 1}

                # For uncertain inputs that move together, give their rank correlation and use `design: sobol`:
                # correlations: [{between: [FIRST, SECOND], rank: 0.7}]
                # Or bring a joint sample made elsewhere, with a column for each input:
                # draws: posterior.csv

                # To compute only some outputs (`vaxplan models {{model.Name}}` lists them):
                # outputs: [{{model.Headlines[0].Name}}]

                """
            )
            .ToString();
    }

    private static string IfLeftOut(Input input) =>
        input switch
        {
            { Default: { } value } => $" Default {input.Show(value)}.",
            { Required: true } => "",
            _ => " Optional.",
        };
}
