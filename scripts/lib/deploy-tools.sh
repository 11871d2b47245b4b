# What the tests of deploy/ need. Source install.sh first.
# shellcheck shell=bash

# The manifests are rendered by the kustomize inside kubectl, which is too old before 1.21.
install_deploy_tools() {
  command -v kubectl >/dev/null || install_packages "Rendering the manifests" kubectl
}
