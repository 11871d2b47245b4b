# The state folder, and background processes that are only ever known and stopped by their recorded id.
# shellcheck shell=bash

STATE=${VAXPLAN_STATE:-$ROOT/.local}
[[ $STATE == /* ]] || STATE=$PWD/$STATE

# Takes the folder's lock, so that two commands never start the same process twice.
open_state() {
  mkdir -p "$STATE"/{pids,logs,settings}
  chmod 700 "$STATE/settings"
  exec 8>"$STATE/settings/lock"
  if command -v flock >/dev/null; then flock 8; fi
}

setting() { cat "$STATE/settings/$1"; }

# A random secret, made once.
secret() {
  [[ -s $STATE/settings/$1 ]] || od -An -N24 -tx1 /dev/urandom | tr -d ' \n' >"$STATE/settings/$1"
  setting "$1"
}

port_is_taken() {
  if [[ -r /proc/net/tcp ]]; then
    cat /proc/net/tcp /proc/net/tcp6 2>/dev/null | grep -E "^ *[0-9]+: [0-9A-F]+:$(printf %04X "$1") [0-9A-F:]+ 0A" >/dev/null
  else
    lsof -nP -iTCP:"$1" -sTCP:LISTEN >/dev/null 2>&1
  fi
}

# A port for a process that is about to start: its old one if that is free. The range lies below the ephemeral ports.
claim_port() {
  local file=$STATE/settings/$1-port port
  port=$(cat "$file" 2>/dev/null || true)
  rm -f "$file"
  while [[ -z $port ]] || port_is_taken "$port" || grep -qsx "$port" "$STATE"/settings/*-port; do
    port=$((15000 + $(od -An -N2 -tu2 /dev/urandom) % 17000))
  done
  echo "$port" | tee "$file"
}

# When a process started, which tells it from a later one with the same id. Fails if it has ended.
birth_of() {
  local stat
  if [[ -d /proc/self ]]; then
    stat=$(cat "/proc/$1/stat" 2>/dev/null) || return 1
    read -r -a stat <<<"${stat##*) }"
    [[ ${stat[0]} != Z ]] && echo "$(cat /proc/sys/kernel/random/boot_id 2>/dev/null) ${stat[19]}"
  else
    ps -o lstart= -p "$1"
  fi
}

record_process() {
  echo "$2" >"$STATE/pids/$1.pid"
  birth_of "$2" >"$STATE/settings/$1-birth" || true
}

pid_of() { cat "$STATE/pids/$1.pid"; }

is_running() {
  local birth
  [[ -s $STATE/pids/$1.pid ]] && birth=$(birth_of "$(pid_of "$1")") && [[ $birth == "$(setting "$1-birth" 2>/dev/null)" ]]
}

# Parts one run's log from the last, so that a failed start shows only its own lines. It is JSON, as the services' lines are.
LOG_START='{"Message":"Starting"}'

# Starts a command in a session of its own, so that it outlives this script and its terminal.
launch() {
  local name=$1 detach=nohup
  shift
  if command -v setsid >/dev/null; then detach=setsid; fi
  echo "$LOG_START" >>"$STATE/logs/$name.log"
  "$detach" "$@" >>"$STATE/logs/$name.log" 2>&1 </dev/null 8>&- &
  record_process "$name" $!
  disown
}

# Waits until a command succeeds, and gives up if the process dies first.
await() {
  local name=$1 deadline=$((SECONDS + 180))
  shift
  until "$@" >/dev/null 2>&1; do
    if ! is_running "$name" || ((SECONDS > deadline)); then
      tail -n 15 "$STATE/logs/$name.log" | awk -v start="$LOG_START" '{ text = $0 == start ? "" : text $0 "\n" } END { printf "%s", text }' >&2
      die "$name did not start. Its log is $STATE/logs/$name.log."
    fi
    sleep 0.2
  done
}

# Sends STOP or CONT to a process and to its children, since each of PostgreSQL's sessions is a process of its own.
signal_family() {
  local signal=$1 parent child
  parent=$(pid_of "$2")
  kill -"$signal" "$parent"
  for child in $(pgrep -P "$parent"); do kill -"$signal" "$child" 2>/dev/null || true; done
}

# Kills a process outright, and waits until its children have noticed and ended too.
kill_family() {
  local parent family member
  parent=$(pid_of "$1")
  family="$parent $(pgrep -P "$parent" || true)"
  kill -KILL "$parent"
  for member in $family; do
    while birth_of "$member" >/dev/null; do sleep 0.05; done
  done
}

# The first argument is the signal that asks the processes to stop.
stop_processes() {
  local signal=$1 name deadline=$((SECONDS + 40))
  shift
  for name; do
    if is_running "$name"; then kill -"$signal" "$(pid_of "$name")" 2>/dev/null || true; fi
  done
  for name; do
    while is_running "$name"; do
      if ((SECONDS > deadline)); then kill -KILL "$(pid_of "$name")" || die "Could not stop $name."; fi
      sleep 0.1
    done
    rm -f "$STATE/pids/$name.pid"
  done
}
