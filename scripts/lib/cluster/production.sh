# The production overlay, as a real API server takes it. No node runs its pods.
# shellcheck shell=bash

has_pods() { (($(kubectl --namespace vaxplan get pods --output name | wc -l) == $1)); }

test_production() {
  start_control_plane
  define_keda

  # A copy with the optional parts in, so that they are checked too.
  cp --recursive "$ROOT/deploy/k8s" /run/k8s
  sed --in-place 's/^# \(components:\|  - \.\.\/\)/\1/' /run/k8s/overlays/production/kustomization.yaml
  local overlay
  for overlay in "$ROOT/deploy/k8s/overlays/production" /run/k8s/overlays/production; do
    kubectl apply --kustomize "$overlay" --validate=strict --warnings-as-errors >/dev/null
    within 60 "the pods to be admitted" has_pods 4
    kubectl --namespace vaxplan delete deployments --all --cascade=foreground >/dev/null
  done
  kubectl --namespace vaxplan get networkpolicy api-to-provider ingress-addresses >/dev/null ||
    die "The copy of the overlay did not take in its components."
  passed "the production overlay applies, and its pods are admitted"

  local refusal
  refusal=$(kubectl --namespace vaxplan run root --image none 2>&1) && die "The namespace admits a pod that runs as root."
  [[ $refusal == *'PodSecurity "restricted'* ]] || die "$refusal"
  passed "its namespace refuses a pod that is not restricted"
}
