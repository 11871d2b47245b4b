using VaxPlan.Models.Numerics;
using VaxPlan.Studies.Surveys;

namespace VaxPlan.Analysis.Decisions.Surveys;

/// <summary>What a measure may read when its input has some value.</summary>
internal abstract class ErrorModel
{
    // A normal's tail beyond this is lost in rounding.
    private const double Farthest = 8.5;

    /// <param name="measure">At one size.</param>
    public static ErrorModel Of(Measure measure) =>
        measure switch
        {
            Poll poll => new Count(poll.People.Single(), poll.BiasSd),
            Reading reading => new Normal(reading.Sd, reading.IsOfLog),
            _ => new None(),
        };

    /// <summary>About where the readings at a normal score of the error end. It only places the edges.</summary>
    public abstract double EdgeAt(double value, double score);

    /// <summary>Adds the chance of a reading in each interval: up to the first edge, …, above the last.</summary>
    public abstract void AddChances(double value, double[] edges, double[] chances);

    private static int IntervalOf(double reading, double[] edges) =>
        Array.BinarySearch(edges, reading) is var found && found < 0 ? ~found : found;

    private static void AddNormal(double mean, double sd, double[] edges, double[] chances)
    {
        var last = IntervalOf(mean + (Farthest * sd), edges);
        var before = 1.0;
        for (var interval = IntervalOf(mean - (Farthest * sd), edges); interval < last; interval++)
        {
            var beyond = StandardNormal.Tail((edges[interval] - mean) / sd);
            chances[interval] += Math.Max(0, before - beyond);
            before = beyond;
        }

        chances[last] += before;
    }

    private sealed class None : ErrorModel
    {
        public override double EdgeAt(double value, double score) => value;

        public override void AddChances(double value, double[] edges, double[] chances) =>
            chances[IntervalOf(value, edges)] += 1;
    }

    private sealed class Normal(double sd, bool isOfLog) : ErrorModel
    {
        // An error this large already tells nothing, and a larger one could overflow.
        private readonly double sd = Math.Min(sd, 1e100);

        public override double EdgeAt(double value, double score) => Scaled(value) + (sd * score);

        public override void AddChances(double value, double[] edges, double[] chances) =>
            AddNormal(Scaled(value), sd, edges, chances);

        private double Scaled(double value) => isOfLog ? Math.Log(Math.Max(value, double.Epsilon)) : value;
    }

    private sealed class Count(double people, double biasSd) : ErrorModel
    {
        // A count with more variance than this, or whose bias is so many times its sampling error, is close to normal.
        private const double MostSummedVariance = 100;
        private const double MostSummedBias = 2;

        private const double Negligible = 1e-15;

        // Normal scores of the bias, half a unit apart, and their weights.
        private static readonly double[] BiasScores = [.. Enumerable.Range(-8, 17).Select(step => step / 2.0)];
        private static readonly double TotalWeight = BiasScores.Sum(Weight);

        // Edges lie between counts.
        public override double EdgeAt(double value, double score)
        {
            var share = Math.Min(value, 1);
            return Math.Clamp(Math.Round((people * share) + (SdAt(share) * score)), 0, people - 1) + 0.5;
        }

        public override void AddChances(double value, double[] edges, double[] chances)
        {
            var share = Math.Min(value, 1);
            var variance = people * share * (1 - share);
            if (variance > MostSummedVariance || people * biasSd > MostSummedBias * Math.Sqrt(variance))
            {
                AddNormal(people * share, SdAt(share), edges, chances);
            }
            else if (biasSd == 0)
            {
                AddBinomial(share, weight: 1, edges, chances);
            }
            else
            {
                foreach (var score in BiasScores)
                {
                    AddBinomial(
                        Math.Clamp(share + (biasSd * score), 0, 1),
                        Weight(score) / TotalWeight,
                        edges,
                        chances
                    );
                }
            }
        }

        private static double Weight(double score) => Math.Exp(-score * score / 2);

        private double SdAt(double share) =>
            Math.Sqrt((people * share * (1 - share)) + (people * people * biasSd * biasSd));

        // By the rarer answer, whose count is at most a few hundred here.
        private void AddBinomial(double share, double weight, double[] edges, double[] chances)
        {
            var rarer = Math.Min(share, 1 - share);
            var chance = Math.Pow(1 - rarer, people);
            for (var count = 0; count <= people && (count <= people * rarer || chance > Negligible); count++)
            {
                chances[IntervalOf(share <= 0.5 ? count : people - count, edges)] += weight * chance;
                chance *= (people - count) / (count + 1) * rarer / (1 - rarer);
            }
        }
    }
}
