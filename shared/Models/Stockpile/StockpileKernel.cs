using VaxPlan.Models.Declaration;
using VaxPlan.Models.Stockpile.Outages;
using VaxPlan.Models.Stockpile.Suppliers;
using static VaxPlan.Models.Numerics.LaneMath;
using static VaxPlan.Models.Stockpile.StockpileInputs;
using static VaxPlan.Models.Stockpile.StockpileOutputs;

namespace VaxPlan.Models.Stockpile;

internal interface IStockpileKernel
{
    /// <summary>Writes the wanted outputs of the <paramref name="active"/> lanes of each vector in a span.</summary>
    void Evaluate(ModelBatch batch, int from, int to, Mask active);
}

/// <summary>The stockpile model for one family of outage distributions.</summary>
/// <param name="isOfSupplier">Whether it may use <see cref="SmallDrain"/>, which would change released digits.</param>
internal sealed class StockpileKernel<T>(bool isOfSupplier) : IStockpileKernel
    where T : struct, IOutage<T>
{
    // A spread below this share of the mean cannot be told from the mean's rounding.
    private const double LeastRelativeSd = 1e-15;

    private readonly RequiredStock<T> requiredStock = new();

    // Neighbouring rows often share their outage. NaN equals nothing, so the first is always made.
    private Lanes lastMean = Of(double.NaN);
    private Lanes lastSd;
    private T lastOutage;

    [MethodImpl(Hot)]
    public void Evaluate(ModelBatch batch, int from, int to, Mask active)
    {
        var at = new Place(batch, from, active);
        var amounts =
            at.Wants(LowPointDay)
            || at.Wants(RampDeficit)
            || at.Wants(ExpectedMinimumSupply)
            || at.Wants(StockpileCost)
            || at.Wants(MostUsableStockpile);
        var risk = at.Wants(ShortageProbability) || at.Wants(ExpectedUnmetDoses);
        var required = at.Wants(RequiredStockpile) || at.Wants(RequiredCost) || at.Wants(ShelfLifeSuffices);
        var published =
            at.Wants(PublishedMinimumSupply)
            || at.Wants(PublishedShortageProbability)
            || at.Wants(PublishedRequiredStockpile);

        // In a grid the slower inputs hold for many rows, and so does what follows from them.
        var sameDrawdown = Drawdown.IsSameThroughout(batch, from, to);
        var drawdown = Drawdown.Load(batch, from);
        var expires = ShelfLife.IsInAny(batch, from, to);
        for (var row = from; row < to; row += Lanes.Count)
        {
            at = new(batch, row, active);
            if (!sameDrawdown && row > from)
            {
                drawdown = Drawdown.Load(batch, row);
            }

            ref readonly var outage = ref OutageOf(at.Load(OutageMeanDays), at.Load(OutageSdDays));
            var stock = at.Load(Stock);
            var mostUsable = expires ? ShelfLife.MostUsable(batch, row) : Of(double.NaN);
            var usable = expires ? ShelfLife.Usable(stock, mostUsable) : stock;
            if (amounts)
            {
                at.Store(LowPointDay, drawdown.LowPointDay);
                at.Store(RampDeficit, drawdown.RampDeficit);
                at.Store(ExpectedMinimumSupply, usable - drawdown.RampDeficit - (drawdown.Drain * outage.Mean));
                at.Store(StockpileCost, stock * at.Load(PricePerDose));
                at.Store(MostUsableStockpile, mostUsable);
            }

            if (risk)
            {
                WriteRisk(at, drawdown, outage, usable);
            }

            if (required)
            {
                WriteRequiredStock(at, drawdown, outage, mostUsable);
            }

            if (published)
            {
                WritePublishedFigures(at, drawdown, usable, mostUsable);
            }
        }
    }

    [MethodImpl(Hot)]
    private void WriteRisk(in Place at, in Drawdown drawdown, in T outage, Lanes stock)
    {
        var given = IsGiven(stock);
        var risk = LaneRisk.Estimate(
            drawdown,
            outage,
            stock,
            at.Active & given,
            at.Wants(ExpectedUnmetDoses),
            out var hard,
            out var hardUnmet
        );

        if (isOfSupplier && Any(hardUnmet))
        {
            var settled = hardUnmet & SmallDrain.OutOfDanger(drawdown, outage, stock);
            Risk quick = default;
            if (at.Batch.IsRough && Any(hardUnmet & ~settled))
            {
                quick = Risk.Select(settled, quick, SmallDrain.Roughly(drawdown, outage, stock));
                settled = hardUnmet;
            }

            risk = new(
                Select(settled & hard, quick.Probability, risk.Probability),
                risk.Slope,
                Select(settled, quick.UnmetDoses, risk.UnmetDoses)
            );
            hardUnmet &= ~settled;
        }

        // Where no stock is given it is NaN, which is also the empty output.
        at.Store(ShortageProbability, Select(given, risk.Probability, stock));
        at.Store(ExpectedUnmetDoses, Select(given, risk.UnmetDoses, stock));
        if (Any(hardUnmet))
        {
            WriteHardRisks(at, drawdown, stock, hard, hardUnmet);
        }
    }

    private static void WriteHardRisks(in Place at, in Drawdown drawdown, Lanes stock, Mask hard, Mask hardUnmet)
    {
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            if (hardUnmet[lane] != 0)
            {
                var adaptive = new AdaptiveRisk<T>(drawdown.Lane(lane), at.OutageIn(lane), stock[lane]);
                if (hard[lane] != 0)
                {
                    at.Batch[ShortageProbability]?[at.Row + lane] = adaptive.Probability();
                }

                at.Batch[ExpectedUnmetDoses]?[at.Row + lane] = adaptive.UnmetDoses();
            }
        }
    }

    private static void WritePublishedFigures(in Place at, in Drawdown drawdown, Lanes stock, Lanes mostUsable)
    {
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            if (at.Active[lane] == 0)
            {
                continue;
            }

            var maxRisk = at.Load(MaxRisk)[lane];
            var step = at.Load(StockpileStep)[lane];
            var figures = new PublishedFigures<T>(drawdown.Lane(lane), at.OutageIn(lane), maxRisk, step);
            var row = at.Row + lane;
            var held = stock[lane];
            var drains = drawdown.Drain[lane] > 0;
            var stocked = drains && !double.IsNaN(held);
            at.Batch[PublishedMinimumSupply]?[row] = stocked ? figures.MinimumSupply(held) : double.NaN;
            at.Batch[PublishedShortageProbability]?[row] = stocked ? figures.ShortageProbability(held) : double.NaN;
            at.Batch[PublishedRequiredStockpile]?[row] = drains
                ? figures.RequiredStockpile(mostUsable[lane])
                : double.NaN;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref readonly T OutageOf(Lanes mean, Lanes sd)
    {
        if (mean != lastMean || sd != lastSd)
        {
            lastMean = mean;
            lastSd = sd;
            lastOutage = Place.Outage(mean, sd);
        }

        return ref lastOutage;
    }

    [MethodImpl(Hot)]
    private void WriteRequiredStock(in Place at, in Drawdown drawdown, in T outage, Lanes mostUsable)
    {
        var maxRisk = at.Load(MaxRisk);
        var step = at.Load(StockpileStep);
        var given = IsGiven(maxRisk);
        var required = RequiredStock<T>.Solve(drawdown, outage, maxRisk, step, at.Active & given, out var hard);
        for (var lane = 0; lane < Lanes.Count && Any(hard); lane++)
        {
            if (hard[lane] != 0)
            {
                var guess = required[lane];
                var found = requiredStock.Search(
                    drawdown.Lane(lane),
                    at.OutageIn(lane),
                    maxRisk[lane],
                    step[lane],
                    guess
                );
                required = required.WithElement(lane, found);
            }
        }

        required = Select(given, required, maxRisk);
        var beyondUse = at.Active & Below(mostUsable, required);
        var outOfReach = Any(beyondUse) ? OutOfReach(at, drawdown, required, mostUsable, beyondUse) : Mask.Zero;
        required = Select(outOfReach, Of(double.NaN), required);
        at.Store(RequiredStockpile, required);
        at.Store(RequiredCost, required * at.Load(PricePerDose));
        if (at.Wants(ShelfLifeSuffices))
        {
            var suffices = Select(outOfReach, Lanes.Zero, Lanes.One);
            at.Store(ShelfLifeSuffices, Select(given & IsGiven(mostUsable), suffices, Of(double.NaN)));
        }
    }

    // A required stock above u·L still serves if u·L lies in its last lot, and the part of that lot below it is enough.
    private static Mask OutOfReach(in Place at, in Drawdown drawdown, Lanes required, Lanes mostUsable, Mask beyondUse)
    {
        var inLastLot = beyondUse & Below(required - at.Load(StockpileStep), mostUsable);
        var outOfReach = beyondUse;
        for (var lane = 0; lane < Lanes.Count && Any(inLastLot); lane++)
        {
            if (inLastLot[lane] != 0)
            {
                var leastRisk = RequiredStock<T>.Probability(drawdown.Lane(lane), at.OutageIn(lane), mostUsable[lane]);
                outOfReach = outOfReach.WithElement(lane, leastRisk > at.Load(MaxRisk)[lane] ? -1 : 0);
            }
        }

        return outOfReach;
    }

    /// <summary>One vector of a batch, and the lanes of it that are this kernel's to write.</summary>
    private readonly record struct Place(ModelBatch Batch, int Row, Mask Active)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Wants(Output output) => Batch[output] is not null;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Lanes Load(Input input) => Batch.Load(input, Row);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Store(Output output, Lanes values)
        {
            if (Batch[output] is { } column)
            {
                // The column is read only if it must be, since that waits for the core that last used it.
                var merged = Any(~Active) ? Select(Active, values, new Lanes(column, Row)) : values;
                merged.CopyTo(column, Row);
            }
        }

        public T OutageIn(int lane) => Outage(Of(Load(OutageMeanDays)[lane]), Of(Load(OutageSdDays)[lane]));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static T Outage(Lanes mean, Lanes sd) =>
            T.Create(mean, NoLessThan(sd, MulAdd(mean, Of(LeastRelativeSd), Of(Drawdown.Negligible))));
    }
}
