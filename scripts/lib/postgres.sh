# A private PostgreSQL on loopback.
# shellcheck shell=bash

# PostgreSQL refuses to run as root.
AS_POSTGRES=(env)
((EUID > 0)) || AS_POSTGRES=(setpriv --reuid postgres --regid postgres --clear-groups)

database_uri() { echo "postgresql://$1:$(secret "$1-password")@127.0.0.1:$(setting postgres-port)/${2:-vaxplan}"; }

# The folder that holds the data folder. For root it must be one that the user postgres can reach.
make_postgres_home() {
  local home=$STATE/postgres
  [[ ! -e $home ]] || return 0
  if ((EUID == 0)); then
    chmod o+x "$STATE"
    if ! "${AS_POSTGRES[@]}" test -x "$STATE"; then
      install -d -m 711 /var/lib/vaxplan
      ln -sfn "$(mktemp -d /var/lib/vaxplan/postgres.XXXXXXXX)" "$home"
      say "The user postgres cannot reach $STATE, so $home is a link to $(readlink "$home")."
    fi
    install -d -m 700 -o postgres -g postgres "$(readlink -f "$home")"
  else
    mkdir -m 700 "$home"
  fi
}

# Passwords go by a file and by standard input, never as arguments, which every user can see.
create_cluster() {
  local bin=$1 home=$2
  rm -rf "$home/new"
  secret postgres-password | "${AS_POSTGRES[@]}" tee "$home/password" >/dev/null
  "${AS_POSTGRES[@]}" "$bin/initdb" --pgdata "$home/new" --username postgres --pwfile "$home/password" --auth scram-sha-256 --encoding UTF8 --no-locale
  rm "$home/password"
  "${AS_POSTGRES[@]}" "$bin/postgres" --single -D "$home/new" -c exit_on_error=on -c log_min_error_statement=panic postgres <<SQL
create role vaxplan login password '$(secret vaxplan-password)'
create role vaxplan_analyst login password '$(secret vaxplan_analyst-password)'
create database vaxplan owner vaxplan
SQL
  mv "$home/new" "$home/data"
}

# After a SIGKILL, the lock files name a process that may linger unreaped, and its children take a moment to notice.
clear_stale_lock() {
  local lock=$1/postmaster.pid old
  [[ -f $lock ]] || return 0
  old=$(head -n 1 "$lock")
  if ! birth_of "$old" >/dev/null; then
    { echo 2147483647 && tail -n +2 "$lock"; } >"$STATE/settings/lock-copy"
    cat "$STATE/settings/lock-copy" >"$lock"
  fi
}

# Any arguments go to the server, after our own.
start_postgres() {
  is_running postgres && return 0
  local bin home port tries file more=("$@")
  bin=$(postgres_bin)
  make_postgres_home
  home=$(cd "$STATE/postgres" && pwd -P)
  if [[ ! -d $home/data ]]; then
    (cd / && create_cluster "$bin" "$home") >>"$STATE/logs/postgres.log" 2>&1 &
    wait $! || die "PostgreSQL could not be set up. Its log is $STATE/logs/postgres.log."
  fi

  # Data stays with the major version that made it.
  [[ ! -x /usr/lib/postgresql/$(cat "$home/data/PG_VERSION")/bin/postgres ]] || bin=/usr/lib/postgresql/$(cat "$home/data/PG_VERSION")/bin
  port=$(claim_port postgres)
  if [[ -d $STATE/tls ]]; then
    # PostgreSQL wants a key of its own that nobody else can read.
    for file in server.crt server.key; do
      (umask 077 && "${AS_POSTGRES[@]}" tee "$home/data/$file" >/dev/null) <"$STATE/tls/$file"
    done
    more+=(-c ssl=on)
  fi
  for tries in {1..20}; do
    clear_stale_lock "$home/data"
    launch postgres "${AS_POSTGRES[@]}" "$bin/postgres" -D "$home/data" -p "$port" -c listen_addresses=127.0.0.1 -c unix_socket_directories= \
      -c shared_buffers=256MB -c max_wal_size=4GB -c max_connections=200 ${more[@]+"${more[@]}"}
    while is_running postgres && ! "$bin/pg_isready" --quiet --host 127.0.0.1 --port "$port"; do sleep 0.1; done
    is_running postgres && return 0
    ((tries == 20)) || sleep 0.5
  done
  await postgres false
}

stop_postgres() { stop_processes INT postgres; }
