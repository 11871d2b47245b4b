# Everything in one namespace of a small cluster, with one of each service and no KEDA.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: vaxplan-dev

resources:
  - namespace.yaml
  - ../../base
  - postgres.yaml
  - rabbitmq.yaml
  - network-policy.yaml

# These passwords guard nothing but a throwaway cluster. API keys are never committed; see docs/operations.md.
secretGenerator:
  - name: vaxplan-servers
    literals:
      - PASSWORD=development
      - VAXPLAN_DATABASE=postgresql://vaxplan:development@postgres:5432/vaxplan
      - VAXPLAN_BROKER=amqp://vaxplan:development@rabbitmq:5672

# So that it all fits on a laptop's one node.
patches:
  - target: {kind: Deployment, name: .*-worker}
    patch: |-
      - {op: replace, path: /spec/template/spec/containers/0/resources/requests/cpu, value: 250m}
