apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: deny-by-default
spec:
  podSelector: {}
  policyTypes: [Ingress, Egress]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: services
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/part-of: vaxplan}
  policyTypes: [Ingress, Egress]
  ingress:
    # Give this label to the namespaces of the ingress controller and of Prometheus.
    # What is outside the pod network has no namespace: see components/ingress-addresses.
    - from:
        - namespaceSelector:
            matchLabels: {vaxplan-client: "true"}
      ports:
        - port: http
  egress:
    # By port alone, since only you know where the servers are. Narrow it with `to` in your overlay.
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
        - port: 5432 # PostgreSQL
        - port: 6432 # PgBouncer
        - port: 5671 # RabbitMQ over TLS
        - port: 5672 # RabbitMQ
        - port: 4317 # OTLP over gRPC
        - port: 4318 # OTLP over HTTP
