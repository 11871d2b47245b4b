# Namespaces in which a container engine and a kubelet can change nothing of the machine's.
# shellcheck shell=bash

# The kernel settings that a kubelet would set for the whole machine. It is shown files with these values instead.
KUBELET_SETTINGS=(
  vm/overcommit_memory=1 vm/panic_on_oom=0 kernel/panic=10 kernel/panic_on_oops=1
  kernel/keys/root_maxkeys=1000000 kernel/keys/root_maxbytes=25000000
)

# The folder of this process's own control group in each mounted hierarchy.
own_cgroups() {
  local controllers path mount
  while IFS=: read -r _ controllers path; do
    if [[ -z $controllers ]]; then
      mount=$(findmnt --noheadings --first-only --types cgroup2 --output TARGET)
    else
      mount=$(findmnt --noheadings --first-only --types cgroup --options "$controllers" --output TARGET)
    fi
    [[ -z $mount ]] || printf '%s\n' "$mount${path%/}"
  done </proc/self/cgroup
}

# Runs a command as the first process of new namespaces, so that every process, mount and network ends with it.
# Its control groups lie under ours, where our limits still hold.
# It is given a folder for its state as its last argument.
in_sandbox() (
  # These are not local, since the trap reads them after the function has ended.
  state=$(mktemp -d /var/tmp/vaxplan-cluster.XXXXXX)
  groups=()
  trap 'remove_sandbox "$state" "${groups[@]}"' EXIT
  for parent in $(own_cgroups); do
    groups+=("$parent/${state##*/}")
    mkdir "${groups[-1]}"
    if [[ -f $parent/cpuset.cpus && -f $parent/tasks ]]; then
      cat "$parent/cpuset.cpus" >"${groups[-1]}/cpuset.cpus"
      cat "$parent/cpuset.mems" >"${groups[-1]}/cpuset.mems"
    fi
  done

  (
    for group in "${groups[@]}"; do echo "$BASHPID" >"$group/cgroup.procs"; done
    exec unshare --net --mount --uts --ipc --cgroup --pid --fork --kill-child --mount-proc "$@" "$state"
  ) &

  # A job in the background ignores Ctrl+C, and the first process of a namespace ignores all but SIGKILL.
  trap 'kill -KILL $! && wait $!' INT TERM
  wait $!
)

remove_cgroups() {
  local group
  for group; do [[ ! -d $group ]] || find "$group" -depth -type d -delete || return; done
}

remove_sandbox() {
  within 60 "the sandbox's processes to end" remove_cgroups "${@:2}"
  rm -rf --one-file-system "$1"
}

# Gives the new namespaces their own state folders and control groups.
furnish_sandbox() {
  (($$ == 1)) || die "This is only for scripts/cluster test to call."
  hostname node
  ip link set lo up
  mount --make-rshared /
  mount -t tmpfs -o mode=755 tmpfs /run

  # Podman keeps its locks here, and would share them with the machine's own Podman.
  mount -t tmpfs tmpfs /dev/shm

  local sandbox=$1 folder
  for folder in /var/lib /var/log /var/tmp /etc/containers /etc/cni; do
    mkdir -p "$sandbox$folder"
  done
  chmod 1777 "$sandbox/var/tmp"
  cp /etc/containers/policy.json "$CONFIG/containers.conf" "$sandbox/etc/containers"
  printf '127.0.0.1 localhost node\n' >/run/hosts
  : >/run/resolv.conf
  mount --bind /run/hosts /etc/hosts
  mount --bind /run/resolv.conf /etc/resolv.conf

  # The last of them hides the sandbox's own folder.
  for folder in /var/lib /var/log /etc/containers /etc/cni /var/tmp; do
    mount --bind "$sandbox$folder" "$folder"
  done

  mount_cgroups
  shield_kernel_settings
  trap 'show_logs $?' EXIT
}

# The same hierarchies in the same places, but each now has the sandbox's group for its root.
mount_cgroups() {
  local hierarchies target type options
  hierarchies=$(findmnt --noheadings --raw --types cgroup,cgroup2 --output TARGET,FSTYPE,FS-OPTIONS)
  umount --lazy /sys
  mount -t sysfs -o ro sysfs /sys
  mount -t tmpfs -o mode=755 tmpfs /sys/fs/cgroup
  while read -r target type options; do
    mkdir -p "$target"
    mount -t "$type" -o "$options" "$type" "$target"
  done <<<"$hierarchies"
}

# Only those of the network stay writable, since they belong to its namespace.
shield_kernel_settings() {
  local setting
  mount --bind /proc/sys/net /proc/sys/net
  mount --rbind /proc/sys /proc/sys
  mount -o remount,bind,ro /proc/sys
  for setting in "${KUBELET_SETTINGS[@]}"; do
    echo "${setting#*=}" >"/run/${setting##*/}"
    mount --bind "/run/${setting##*/}" "/proc/sys/${setting%=*}"
  done
}

# Starts a server, whose output goes to a log of its name.
serve() { "$@" >"/var/log/${1##*/}.log" 2>&1 </dev/null & }

show_logs() {
  (($1 != 0)) || return 0
  [[ ! -f ${KUBECONFIG:-} ]] || kubectl get pods,events --all-namespaces >&2 || true
  tail --lines 15 /var/log/*.log >&2 || true
}
