# The compose file, used as docs/operations.md says to.
# shellcheck shell=bash

# As in a new shell, with nothing of VaxPlan's exported.
compose() {
  env --ignore-environment PATH="$PATH" HOME=/run DOCKER_HOST="$DOCKER_HOST" DOCKER_BUILDKIT=0 "${BASES[@]}" \
    docker-compose --file "$ROOT/deploy/compose.yaml" "$@"
}

test_compose() {
  local id example
  start_podman

  # Only the build is told of the stand-ins.
  BASES=("SDK_IMAGE=$SDK_IMAGE" "RUNTIME_IMAGE=$RUNTIME_IMAGE")
  compose up --build --detach >/var/log/compose.log 2>&1
  BASES=()
  export VAXPLAN_URL=http://127.0.0.1:8080
  within 120 "the API" curl --fail "$VAXPLAN_URL/health/ready"
  VAXPLAN_API_KEY=$(compose exec -T api cat /var/lib/vaxplan/key)
  export VAXPLAN_API_KEY
  for example in hpv-uncertain campaign-clinic; do
    id=$(vaxplan submit "$ROOT/examples/$example.yaml")
    assert_same_as_laptop "$id" "$ROOT/examples/$example.yaml"
  done

  compose logs --no-color >/var/log/services.log
  grep --quiet "$id" /var/log/services.log || die "The logs do not name the study."
  ! grep '"LogLevel":"\(Error\|Critical\)"' /var/log/services.log || die "A service logged an error."
  compose down >/var/log/compose.log 2>&1
  [[ -z $(docker ps --all --quiet) ]] || die "Containers are left after down."
  passed "logs and down need no variables"

  compose up --detach >/var/log/compose.log 2>&1
  within 120 "the study, with the same key" study_is "$id" '.status == "completed"'
  passed "studies and the key outlast down"
}
