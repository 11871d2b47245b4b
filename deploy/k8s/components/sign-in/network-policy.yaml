apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: api-to-provider
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: api}
  policyTypes: [Egress]
  egress:
    # Narrow it with `to`. For a provider inside the cluster, give its pod's port.
    - ports:
        - port: 443
