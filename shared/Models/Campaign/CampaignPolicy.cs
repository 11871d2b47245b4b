namespace VaxPlan.Models.Campaign;

/// <summary>Which doses a person of each tier may take.</summary>
public enum CampaignPolicy
{
    /// <summary>Any dose.</summary>
    FirstCome,

    /// <summary>The tier's own pool only.</summary>
    Partitioned,

    /// <summary>The tier's own pool, then those of the tiers below it in turn.</summary>
    StandardNesting,

    /// <summary>The last tier's pool, then upwards as far as the tier's own.</summary>
    TheftNesting,

    /// <summary>The one stock, while it is above the tier's protection level, which is reset each period.</summary>
    Dynamic,
}
