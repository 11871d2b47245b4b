#!/usr/bin/env bash
# What the official rabbitmq image does on starting. The server itself reads RABBITMQ_DEFAULT_USER and _PASS.
set -euo pipefail
if ((EUID == 0)) && [[ $1 == rabbitmq* ]]; then
  chown --recursive rabbitmq /var/lib/rabbitmq
  exec setpriv --reuid rabbitmq --regid rabbitmq --init-groups "$@"
fi

exec "$@"
