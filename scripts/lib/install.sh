# Installs Debian packages where we may, and otherwise says what to install.
# shellcheck shell=bash

# The first argument says what the packages are for.
install_packages() {
  local purpose=$1 as_root=()
  shift
  (($# > 0)) || return 0
  ((EUID == 0)) || as_root=(sudo --non-interactive)
  if ! command -v apt-get >/dev/null || ! ${as_root[@]+"${as_root[@]}"} true 2>/dev/null; then
    die "$purpose needs: $*. On Debian or Ubuntu run:
  sudo apt-get install $*
Elsewhere, install the same programs and put them on the PATH."
  fi

  say "Installing $*..."
  # shellcheck disable=SC2016
  ${as_root[@]+"${as_root[@]}"} bash -ec '
    # We run private servers, so the packages must not start their own, which would listen beyond loopback.
    if [[ ! -e /usr/sbin/policy-rc.d ]]; then
      trap "rm -f /usr/sbin/policy-rc.d" EXIT
      printf "#!/bin/sh\nexit 101\n" >/usr/sbin/policy-rc.d
      chmod +x /usr/sbin/policy-rc.d
    fi
    export DEBIAN_FRONTEND=noninteractive
    apt-get update -qq
    apt-get install -y -qq --no-install-recommends "$@"

    # Nor at the next boot.
    for package; do
      case $package in
        containerd | pgbouncer | prometheus) units=("$package") ;;
        docker.io) units=(docker.service docker.socket) ;;
        nginx-light) units=(nginx) ;;
        podman) units=(podman.{service,socket} podman-auto-update.{service,timer} podman-restart.service) ;;
        rabbitmq-server) units=(rabbitmq-server epmd.socket) ;;
        *) continue ;;
      esac
      systemctl disable "${units[@]}" 2>/dev/null || true
    done
  ' install "$@" >&2 </dev/null || die "Could not install $*."
}

postgres_bin() {
  local initdb
  initdb=$(printf '%s\n' /usr/lib/postgresql/*/bin/initdb /usr/pgsql-*/bin/initdb | sort -V | while read -r path; do [[ ! -x $path ]] || echo "$path"; done | tail -n 1)
  initdb=${initdb:-$(command -v initdb)} && dirname "$initdb"
}

# Debian's rabbitmq-server on the PATH is a wrapper that switches user and folders, so look past it first.
rabbitmq_server() {
  if [[ -x /usr/lib/rabbitmq/bin/rabbitmq-server ]]; then echo /usr/lib/rabbitmq/bin/rabbitmq-server; else command -v rabbitmq-server; fi
}

install_servers() {
  local missing=()
  postgres_bin >/dev/null || missing+=(postgresql)
  rabbitmq_server >/dev/null || missing+=(rabbitmq-server)
  command -v curl >/dev/null || missing+=(curl)
  command -v ps >/dev/null || missing+=(procps)
  install_packages "The platform" ${missing[@]+"${missing[@]}"}
}

install_test_tools() {
  local missing=()
  install_servers
  # The manifests are rendered by the kustomize inside kubectl, which must be 1.21 or later. Debian has that from 13 on.
  command -v kubectl >/dev/null || install_packages "Rendering the manifests" kubectl
  Rscript -e 'library(readxl)' >/dev/null 2>&1 || missing+=(r-cran-readxl)
  /usr/bin/python3 -c 'import openpyxl' 2>/dev/null || missing+=(python3-openpyxl)
  command -v chromium-headless-shell >/dev/null || [[ -n ${VAXPLAN_CHROMIUM:-} ]] || missing+=(chromium-headless-shell)
  command -v firefox-esr >/dev/null || [[ -n ${VAXPLAN_FIREFOX:-} ]] || missing+=(firefox-esr)
  command -v promtool >/dev/null || missing+=(prometheus)
  Rscript -e 'library(readr)' >/dev/null 2>&1 || missing+=(r-cran-readr)
  Rscript -e 'library(httr2); library(jsonlite)' >/dev/null 2>&1 || missing+=(r-cran-httr2 r-cran-jsonlite)
  /usr/bin/python3 -c 'import pandas, requests' 2>/dev/null || missing+=(python3-pandas python3-requests)
  [[ -x /usr/sbin/nginx ]] || command -v nginx >/dev/null || missing+=(nginx-light)
  [[ -x /usr/sbin/pgbouncer ]] || command -v pgbouncer >/dev/null || missing+=(pgbouncer)
  command -v npm >/dev/null || missing+=(npm)
  install_packages "Testing" ${missing[@]+"${missing[@]}"}
  install_npm_packages People/provider
  install_npm_packages Api/client
}

# Those of a folder of the integration tests, at the versions that its lock file pins.
install_npm_packages() {
  local from=$ROOT/tests/IntegrationTests/$1 to=$ROOT/artifacts/${1##*/}
  if cmp -s "$from/package-lock.json" "$to/installed"; then return 0; fi
  mkdir -p "$to"
  cp "$from"/package*.json "$to"
  npm ci --prefix "$to" --ignore-scripts --no-audit --no-fund --loglevel error >&2 || die "Could not install the packages of $1."
  cp "$from/package-lock.json" "$to/installed"
}
