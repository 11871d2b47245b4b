#!/usr/bin/env bash
# What the official postgres image does on starting, as far as VaxPlan's manifests and tests ask it.
set -euo pipefail
[[ ${1:-} != -* ]] || set -- postgres "$@"
[[ $1 == postgres ]] || exec "$@"

if ((EUID == 0)); then
  install --directory --owner postgres --group postgres --mode 700 "$PGDATA"
  exec setpriv --reuid postgres --regid postgres --init-groups "$0" "$@"
fi

[[ ! -d $PGDATA ]] || chmod 700 "$PGDATA"
if [[ ! -s $PGDATA/PG_VERSION ]]; then
  user=${POSTGRES_USER:-postgres}
  database=${POSTGRES_DB:-$user}
  initdb --username "$user" --pwfile <(echo "${POSTGRES_PASSWORD:?}") --locale C.UTF-8
  echo "listen_addresses = '*'" >>"$PGDATA/postgresql.conf"
  echo 'host all all all scram-sha-256' >>"$PGDATA/pg_hba.conf"
  [[ $database == postgres ]] || postgres --single postgres <<<"create database \"$database\""
fi

exec "$@"
