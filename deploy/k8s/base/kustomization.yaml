apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - api.yaml
  - workers.yaml
  - network-policy.yaml

patches:
  - path: every-service.yaml
    target: {kind: Deployment}

# Generated, so that a changed setting renames the map and so restarts the pods that read it.
configMapGenerator:
  - name: api-settings
    literals:
      - VAXPLAN_RETENTION_DAYS=0
  - name: worker-settings
    literals:
      # The default is the node's count of cores, which would break the connection budget.
      - VAXPLAN_THREADS=2

images:
  - {name: vaxplan-api, newTag: 0.3.0}
  - {name: vaxplan-stockpile-worker, newTag: 0.3.0}
  - {name: vaxplan-allocation-worker, newTag: 0.3.0}
