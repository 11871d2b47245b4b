# Shared by every script: where the checkout is, messages, and building what is stale.
# shellcheck shell=bash

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 TESTINGPLATFORM_TELEMETRY_OPTOUT=1

say() { printf '%s\n' "$*" >&2; }

die() {
  say "$*"
  exit 1
}

need_dotnet() {
  command -v dotnet >/dev/null || die "VaxPlan needs the .NET 10 SDK, and dotnet is not on the PATH. Install it and try again."
}

# The assembly that a project folder builds to.
assembly_of() { printf '%s\n' "$ROOT/artifacts/bin/${1##*/}/release/VaxPlan.${1##*/}.dll"; }

is_stale() {
  local stamp=$ROOT/artifacts/stamps/${1##*/} sources=("$ROOT/$1" "$ROOT/shared" "$ROOT"/*.props "$ROOT"/*/*.props)
  [[ $1 == services/*Worker ]] || sources+=("$ROOT/examples")
  [[ ! -f $stamp || ! -f $(assembly_of "$1") || -n $(find "${sources[@]}" -newer "$stamp" -print -quit) ]]
}

# Builds project folders in Release, quietly, unless nothing that they are made from has changed.
build_if_stale() {
  local project log
  need_dotnet
  for project; do
    is_stale "$project" || continue
    mkdir -p "$ROOT/artifacts/stamps"
    (
      # Two builds at once would write the same files.
      if command -v flock >/dev/null; then flock 9; fi
      is_stale "$project" || exit 0
      say "Building $project..."
      touch "$ROOT/artifacts/stamps/started"
      log=$(cd "$ROOT" && dotnet build "$project" --configuration Release -nodeReuse:false --verbosity quiet 2>&1 </dev/null 9>&-) || die "$log"
      mv "$ROOT/artifacts/stamps/started" "$ROOT/artifacts/stamps/${project##*/}"
    ) 9>"$ROOT/artifacts/stamps/lock" || exit 1
  done
}

build_solution() { dotnet build "$ROOT/Platform.sln" --configuration Release -nodeReuse:false --verbosity quiet; }

mark_built() {
  local project
  mkdir -p "$ROOT/artifacts/stamps"
  for project; do touch "$ROOT/artifacts/stamps/$(basename "$project")"; done
}
