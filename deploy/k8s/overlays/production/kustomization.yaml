# Needs KEDA, an ingress controller, and the Secrets that docs/operations.md lists.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: vaxplan

resources:
  - namespace.yaml
  - ../../base
  - ingress.yaml
  - scaling.yaml

# To use one of these, do as its files say, and remove the # from its line and from that of `components`.
# components:
#   - ../../components/sign-in
#   - ../../components/private-authority
#   - ../../components/ingress-addresses

replicas:
  - {name: api, count: 2}

# Set each newName to where you pushed the image.
images:
  - {name: vaxplan-api, newName: vaxplan-api, newTag: 0.3.0}
  - {name: vaxplan-stockpile-worker, newName: vaxplan-stockpile-worker, newTag: 0.3.0}
  - {name: vaxplan-allocation-worker, newName: vaxplan-allocation-worker, newTag: 0.3.0}
