# What the tests of deploy/ need. Source install.sh first.
# shellcheck shell=bash

# The manifests are rendered by the kustomize inside kubectl, which must be 1.21 or later. Debian has that from 13 on.
install_deploy_tools() {
  command -v kubectl >/dev/null || install_packages "Rendering the manifests" kubectl
}
