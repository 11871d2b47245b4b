# Admits a cloud load balancer, or an ingress controller on the host's network. Neither is known by a namespace.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources:
  - network-policy.yaml
