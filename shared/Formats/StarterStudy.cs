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
            name: My {{model.Name}} study
            model: {{model.Name}}
            inputs:

            """
        );
        foreach (var input in model.Inputs)
        {
            var standard =
                input.Default is { } value ? $" Default {input.Show(value)}."
                : input.Required ? ""
                : " Optional.";
            text.Append(
                $"  # {input.Meaning}{(input.Unit.Name is "" ? "" : $" ({input.Unit})")}.\n  # Must be {input.Allowed}.{standard}\n"
            );
            text.Append($"  {(input.InStarter ? "" : "# ")}{input.Name}: {input.Example}\n");
        }

        return text.Append(
                $$"""

                # With distributions, choose how they are sampled:
                # sampling: {design: saltelli, samples: 1024, seed: 1}

                # To compute only some outputs (`vaxplan models {{model.Name}}` lists them):
                # outputs: [{{model.Headlines[0].Name}}]

                """
            )
            .ToString();
    }
}
