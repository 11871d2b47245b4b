using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace VaxPlan.ScenarioApi.Access.OpenId;

/// <summary>
/// The keys that seal a sign-in while the browser is away at the provider. They are in the database, since it may
/// come back to another replica. They cannot make a session, which is a row and not a sealed cookie.
/// </summary>
internal sealed class ProtectionKeyStore(DbContextOptions<VaxPlanDb> options) : IXmlRepository
{
    public IReadOnlyCollection<XElement> GetAllElements()
    {
        using var db = new VaxPlanDb(options);
        return db.ProtectionKeys.ToList().ConvertAll(key => XElement.Parse(key.Xml));
    }

    // Replicas that each find no key would each keep to their own. So a day's first stays, and all then read that.
    public void StoreElement(XElement element, string friendlyName)
    {
        using var db = new VaxPlanDb(options);
        db.Database.ExecuteSql(
            $"""
            insert into protection_keys (created_on, xml) values (current_date, {element.ToString()})
            on conflict do nothing
            """
        );
    }
}

internal static class SharedProtectionKeys
{
    public static IServiceCollection AddSharedProtectionKeys(this IServiceCollection services)
    {
        services.AddDataProtection().SetApplicationName("VaxPlan");
        services
            .AddOptions<KeyManagementOptions>()
            .Configure<DbContextOptions<VaxPlanDb>>((keys, db) => keys.XmlRepository = new ProtectionKeyStore(db));

        // It would read the keys as the host starts, before the database is migrated or even up.
        foreach (var preloader in services.Where(IsPreloader).ToList())
        {
            services.Remove(preloader);
        }

        return services;
    }

    private static bool IsPreloader(ServiceDescriptor service) =>
        service.ServiceType == typeof(IHostedService)
        && service.ImplementationType?.Assembly == typeof(KeyManagementOptions).Assembly;
}
