apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: ingress-addresses
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: api}
  policyTypes: [Ingress]
  ingress:
    # Anything at these addresses can read the API's /metrics and /health with no key, so keep them narrow.
    - from:
        # An example that matches nobody. Give the load balancer's subnets and health checkers, or the controller's nodes.
        - ipBlock: {cidr: 192.0.2.0/24}
      ports:
        - port: http
