# Podman behind a Docker socket, with the stand-in base images and ours.
# shellcheck shell=bash

TARGETS=(api stockpile-worker allocation-worker)

start_podman() {
  # These could lead the clients to the caller's own engine, whose images the stand-ins would replace.
  unset DOCKER_CONTEXT CONTAINER_HOST CONTAINER_CONNECTION

  # Podman has no BuildKit.
  export DOCKER_HOST=unix:///run/podman.sock DOCKER_BUILDKIT=0
  serve podman system service --time 0 "$DOCKER_HOST"
  within 30 "Podman" docker version

  local path=ENV\ PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin
  local entrypoint='ENTRYPOINT ["docker-entrypoint.sh"]'
  import_stand_in runtime stand-in/aspnet:10.0 "$path" 'ENV APP_UID=1654' 'ENV ASPNETCORE_HTTP_PORTS=8080' \
    'ENV DOTNET_RUNNING_IN_CONTAINER=true'
  import_stand_in sdk stand-in/sdk:10.0 "$path" 'ENV DOTNET_RUNNING_IN_CONTAINER=true'
  import_stand_in postgres postgres:17 "$path" "$entrypoint" 'CMD ["postgres"]' 'ENV LANG=C.UTF-8' \
    'ENV PGDATA=/var/lib/postgresql/data' 'VOLUME /var/lib/postgresql/data' 'STOPSIGNAL SIGINT' 'EXPOSE 5432'
  import_stand_in rabbitmq rabbitmq:4 "$path" "$entrypoint" 'CMD ["rabbitmq-server"]' 'ENV LANG=C.UTF-8' \
    'ENV HOME=/var/lib/rabbitmq' 'ENV RABBITMQ_LOG_BASE=/tmp' 'VOLUME /var/lib/rabbitmq' 'EXPOSE 5672'
  import_stand_in base stand-in/pause:1 "$path" 'ENTRYPOINT ["sleep", "infinity"]'
  export SDK_IMAGE=stand-in/sdk:10.0 RUNTIME_IMAGE=stand-in/aspnet:10.0
}

# Through the socket, a name means what it would to Docker.
import_stand_in() {
  local folder=$1 name=$2 changes=() change
  shift 2
  for change; do changes+=(--change "$change"); done
  tar --create --numeric-owner --directory "$CACHE/stand-ins/$folder" . |
    podman import --quiet "${changes[@]}" - "imported/$folder" >/dev/null
  docker tag "$(podman image inspect --format '{{.Id}}' "imported/$folder")" "$name"
}

# As docs/operations.md says to.
build_images() {
  local sources=$1 version=$2 target
  for target in "${TARGETS[@]}"; do
    (cd "$sources" && docker build -f deploy/Dockerfile --build-arg SDK_IMAGE --build-arg RUNTIME_IMAGE \
      --target "$target" -t "vaxplan-$target:$version" .) >/var/log/build.log 2>&1
  done
  passed "the images of $version build"
}

test_testcontainers() {
  start_podman
  docker tag postgres:17 postgres:15

  # Its reaper is an image too. Here the sandbox's end removes every container.
  export TESTCONTAINERS_RYUK_DISABLED=true TESTCONTAINERS_HOST_OVERRIDE=127.0.0.1 DOTNET_EnableWriteXorExecute=0
  serve docker events --filter event=start --format '{{.From}}'
  dotnet test "$ROOT/tests/IntegrationTests" --configuration Release --no-build --disable-build-servers \
    ${VAXPLAN_TEST_FILTER:+--filter "$VAXPLAN_TEST_FILTER"}
  (($(grep --count 'postgres\|rabbitmq' /var/log/docker.log) >= 2)) || die "The tests started no containers."
  passed "the integration tests, with Testcontainers"
}
