# Waiting, and comparing what the platform computes with the command line.
# shellcheck shell=bash

passed() { say "ok: $*"; }

# Repeats a command until it succeeds.
within() {
  local seconds=$1 what=$2 end=$((SECONDS + $1))
  shift 2
  until "$@" >/dev/null 2>&1; do
    ((SECONDS < end)) || die "Waited $seconds s for $what."
    sleep 1
  done
}

# What it says is shown with the other logs, if the test fails.
vaxplan() { dotnet "$(assembly_of tools/Cli)" "$@" 2>>/var/log/vaxplan.log; }

# It waits out a pod that is being replaced.
api() {
  curl --silent --fail --max-time 20 --retry 120 --retry-delay 1 --retry-all-errors \
    --header "Authorization: Bearer $VAXPLAN_API_KEY" "$VAXPLAN_URL/v1/$1"
}

# Whether jq finds a condition true of a study's status.
study_is() { api "studies/$1" | jq --exit-status "$2"; }

# The stored rows and the plan must be the command line's, to the byte.
assert_same_as_laptop() {
  local id=$1 file=$2 computed=/run/${2##*/} answer='{now, recommendation, comparison, summary}'
  within 1800 "the study to complete" study_is "$id" '.status == "completed"'
  [[ -f $computed.json ]] || vaxplan run "$file" --out "$computed.csv" --json >"$computed.json"
  vaxplan results "$id" | cmp - "$computed.csv" || die "The platform's rows differ from the command line's."
  vaxplan analyze "$id" --json >/run/stored.json
  jq --exit-status .summary /run/stored.json >/dev/null || die "The platform's answer has no summary to compare."
  diff <(jq "$answer" /run/stored.json) <(jq "$answer" "$computed.json") || die "The platform's answer differs."
  passed "${file##*/}: the rows, the summary and any plan equal the command line's"
}
