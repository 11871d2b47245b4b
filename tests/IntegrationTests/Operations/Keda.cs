using k8s.Models;

namespace VaxPlan.IntegrationTests.Operations;

// The parts of KEDA's resources that we use. Every member is required, and StrictSchema refuses any other.
internal sealed record ScaledObject(string ApiVersion, string Kind, V1ObjectMeta Metadata, ScaledObjectSpec Spec);

internal sealed record ScaledObjectSpec(
    Named ScaleTargetRef,
    int MinReplicaCount,
    int MaxReplicaCount,
    int PollingInterval,
    int CooldownPeriod,
    List<Trigger> Triggers
);

internal sealed record Trigger(string Type, Named AuthenticationRef, PostgresTrigger Metadata);

internal sealed record PostgresTrigger(string Query, string TargetQueryValue);

internal sealed record TriggerAuthentication(
    string ApiVersion,
    string Kind,
    V1ObjectMeta Metadata,
    TriggerAuthenticationSpec Spec
);

internal sealed record TriggerAuthenticationSpec(List<SecretTarget> SecretTargetRef);

internal sealed record SecretTarget(string Parameter, string Name, string Key);

internal sealed record Named(string Name);
