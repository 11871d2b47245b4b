# A private RabbitMQ, with an Erlang port mapper of its own, all on loopback.
# shellcheck shell=bash

broker_uri() { echo "amqp://vaxplan:$(secret broker-password)@127.0.0.1:$(setting rabbitmq-port)"; }

ERLANG_ARGS='-kernel inet_dist_use_interface {127,0,0,1} -start_epmd false'

launch_rabbitmq() {
  is_running rabbitmq && return 0
  local home=$STATE/rabbitmq port
  if ! is_running epmd; then
    launch epmd epmd -address 127.0.0.1 -port "$(claim_port epmd)"
    await epmd port_is_taken "$(setting epmd-port)"
  fi

  port=$(claim_port rabbitmq)
  mkdir -p "$home"
  chmod 700 "$home"
  echo '[].' >"$home/plugins"
  cat >"$home/rabbitmq.conf" <<CONF
default_user = vaxplan
default_pass = $(secret broker-password)
log.console = true
log.console.use_colors = off
log.file = false
CONF
  if [[ -d $STATE/tls ]]; then rabbitmq_tls_settings >>"$home/rabbitmq.conf"; fi

  # Allowing input makes the script become the server, so that the recorded id is the server's own.
  launch rabbitmq env HOME="$home" RABBITMQ_ALLOW_INPUT=1 RABBITMQ_NODENAME=vaxplan@localhost \
    RABBITMQ_NODE_IP_ADDRESS=127.0.0.1 RABBITMQ_NODE_PORT="$port" RABBITMQ_DIST_PORT="$(claim_port erlang)" \
    RABBITMQ_MNESIA_BASE="$home/data" RABBITMQ_LOG_BASE="$home/log" RABBITMQ_PID_FILE="$home/pid" \
    RABBITMQ_ENABLED_PLUGINS_FILE="$home/plugins" RABBITMQ_CONFIG_FILE="$home/rabbitmq.conf" RABBITMQ_CONF_ENV_FILE="$home/none" \
    ERL_EPMD_PORT="$(setting epmd-port)" ERL_EPMD_ADDRESS=127.0.0.1 ERL_CRASH_DUMP_SECONDS=0 \
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS="$ERLANG_ARGS -noinput" RABBITMQ_CTL_ERL_ARGS="$ERLANG_ARGS" \
    "$(rabbitmq_server)"
}

# A second port, for TLS 1.3 alone, as on a hardened broker.
rabbitmq_tls_settings() {
  cat <<CONF
listeners.ssl.1 = 127.0.0.1:$(claim_port rabbitmq-tls)
ssl_options.certfile = $STATE/tls/server.crt
ssl_options.keyfile = $STATE/tls/server.key
ssl_options.versions.1 = tlsv1.3
CONF
}

await_rabbitmq() {
  await rabbitmq port_is_taken "$(setting rabbitmq-port)"
  if [[ -d $STATE/tls ]]; then await rabbitmq port_is_taken "$(setting rabbitmq-tls-port)"; fi
}

control_rabbitmq() {
  env HOME="$STATE/rabbitmq" RABBITMQ_CONF_ENV_FILE="$STATE/rabbitmq/none" RABBITMQ_CTL_ERL_ARGS="$ERLANG_ARGS" \
    ERL_EPMD_PORT="$(setting epmd-port)" ERL_EPMD_ADDRESS=127.0.0.1 \
    "$(dirname "$(rabbitmq_server)")/rabbitmqctl" --quiet --node vaxplan@localhost "$@"
}

stop_rabbitmq() {
  stop_processes TERM rabbitmq
  stop_processes TERM epmd
}
