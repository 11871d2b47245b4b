# The dev overlay on a node: an upgrade, scaling and deleted pods, all in mid-study.
# shellcheck shell=bash

in_dev() { kubectl --namespace vaxplan-dev "$@"; }

workers() { in_dev get pods --selector app.kubernetes.io/name=allocation-worker --output name; }

has_workers() {
  local pods
  mapfile -t pods < <(workers)
  ((${#pods[@]} == $1)) || return 1
  (($1 == 0)) || in_dev wait --for condition=Ready "${pods[@]}" --timeout 1s
}

scale_workers() {
  in_dev scale deployment/allocation-worker --replicas "$1" >/dev/null
  within 180 "$1 workers" has_workers "$1"
}

# A pod's count goes with the pod, so this is asked before any is removed.
assert_none_crashed() {
  [[ $(in_dev get pods --output jsonpath='{..restartCount}') =~ ^0(\ 0)*$ ]] || die "A container crashed and was restarted."
}

# A step proves nothing unless the study is under way both before and after it.
assert_advances() {
  local id=$1 what=$2 completed
  completed=$(api "studies/$id" | jq .completed)
  within 300 "the study to go on $what" study_is "$id" ".completed > $completed"
  study_is "$id" '.status == "running"' >/dev/null || die "The study ended too soon to test $what. Make it longer."
  assert_none_crashed
  passed "the study goes on $what"
}

# As docs/operations.md says to.
deploy() {
  local deployment
  kubectl apply --kustomize "$1/deploy/k8s/overlays/dev" --validate=strict --warnings-as-errors >/dev/null
  in_dev get secret vaxplan-keys >/dev/null 2>&1 ||
    in_dev create secret generic vaxplan-keys --from-literal=VAXPLAN_KEYS="$VAXPLAN_KEYS" >/dev/null
  for deployment in "${TARGETS[@]}"; do
    in_dev rollout status "deployment/$deployment" --timeout 5m >/dev/null
  done
  VAXPLAN_URL=http://$(in_dev get service api --output jsonpath='{.spec.clusterIP}')
  export VAXPLAN_URL
  within 60 "the API's Service" api studies
}

check_upgrade() {
  local id
  deploy "$CACHE/$OLD_VERSION"
  id=$(vaxplan submit "$CONFIG/long-study.yaml")
  assert_advances "$id" "under $OLD_VERSION"
  deploy "$ROOT"
  assert_advances "$id" "after the upgrade"
  assert_same_as_laptop "$id" "$CONFIG/long-study.yaml"
  study_is "$id" ".computed_by | sort == [\"$OLD_VERSION\", \"$VERSION\"]" >/dev/null || die "One version did it all."
}

check_disruptions() {
  local id completed name
  id=$(vaxplan submit "$CONFIG/long-study.yaml")
  assert_advances "$id" "with 1 worker"
  scale_workers 3
  assert_advances "$id" "with 3 workers"
  scale_workers 0
  completed=$(api "studies/$id" | jq .completed)
  within 120 "the study to say why it waits" study_is "$id" '.waiting.reason == "no_worker"'
  study_is "$id" ".completed == $completed" >/dev/null || die "The study went on with no worker."
  passed "the study waits with none, and says why"
  scale_workers 1
  assert_advances "$id" "with 1 again"

  in_dev delete "$(workers)" --grace-period 1 >/dev/null
  assert_advances "$id" "after its worker is deleted"
  for name in api rabbitmq postgres; do
    in_dev delete pod --selector "app.kubernetes.io/name=$name" >/dev/null
    assert_advances "$id" "after the pod of $name is deleted"
  done
  assert_same_as_laptop "$id" "$CONFIG/long-study.yaml"
}

# One step of what KEDA does, from the production overlay's own query and thresholds, as the scaler's role.
scale_from_backlog() {
  local name query target least most backlog wanted
  while IFS=$'\t' read -r name target least most query; do
    backlog=$(in_dev exec postgres-0 -- psql --username vaxplan --quiet --tuples-only --no-align \
      --command 'set role vaxplan_analyst' --command "$query" </dev/null) || return
    wanted=$(((backlog + target - 1) / target))
    wanted=$((wanted < least ? least : wanted > most ? most : wanted))
    in_dev scale "deployment/$name" --replicas "$wanted" >/dev/null || return
    echo "$name=$wanted"
  done </run/scalers
}

scales_to() { [[ $(scale_from_backlog | sort | xargs) =~ ^$1$ ]]; }

check_scaling_for() {
  local id file=$ROOT/examples/$1.yaml
  id=$(vaxplan submit "$file")
  within 30 "$1 to ask for its worker" scales_to "$2"
  within 300 "the backlog to drain" scales_to 'allocation-worker=0 stockpile-worker=0'
  assert_same_as_laptop "$id" "$file"
}

check_scaling() {
  local id
  define_keda
  kubectl kustomize "$ROOT/deploy/k8s/overlays/production" | kubectl create --dry-run=client --filename - --output json |
    jq --raw-output 'select(.kind == "ScaledObject").spec | .triggers[0].metadata as $trigger
      | [.scaleTargetRef.name, $trigger.targetQueryValue, .minReplicaCount, .maxReplicaCount, $trigger.query] | @tsv' \
      >/run/scalers
  within 60 "an idle platform to scale to none" scales_to 'allocation-worker=0 stockpile-worker=0'
  within 60 "the workers to stop" has_workers 0

  id=$(vaxplan submit "$CONFIG/long-study.yaml")
  within 30 "a long study to ask for several workers" scales_to 'allocation-worker=([2-9]|1[0-6]) stockpile-worker=0'
  within 900 "the backlog to drain" scales_to 'allocation-worker=0 stockpile-worker=0'
  assert_same_as_laptop "$id" "$CONFIG/long-study.yaml"

  check_scaling_for hpv-uncertain 'allocation-worker=0 stockpile-worker=[1-9]'
  check_scaling_for shipments-italy 'allocation-worker=[1-9] stockpile-worker=0'
  passed "the backlog scales each kind of worker from none and back"
}

test_development() {
  start_podman
  build_images "$CACHE/$OLD_VERSION" "$OLD_VERSION"
  build_images "$ROOT" "$VERSION"
  start_control_plane
  start_node
  load_images stand-in/pause:1 postgres:17 rabbitmq:4 vaxplan-{api,{stockpile,allocation}-worker}:{"$OLD_VERSION","$VERSION"}

  eval "export $(vaxplan key tester --admin | xargs)"
  check_upgrade
  check_disruptions
  assert_none_crashed
  check_scaling
  assert_none_crashed
}
