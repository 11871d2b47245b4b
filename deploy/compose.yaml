# The whole platform on one machine, for trying it out. See docs/operations.md.
# The servers' passwords are fixed, so every published port must stay on loopback.
name: vaxplan

x-servers: &servers
  VAXPLAN_DATABASE: postgresql://vaxplan:development@postgres:5432/vaxplan
  VAXPLAN_BROKER: amqp://vaxplan:development@rabbitmq:5672

x-build: &build
  context: ..
  dockerfile: deploy/Dockerfile
  args: [SDK_IMAGE, RUNTIME_IMAGE]

x-service: &service
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  tmpfs: [/tmp]
  stop_grace_period: 30s
  restart: unless-stopped

x-worker: &worker
  <<: *service
  environment:
    <<: *servers
    VAXPLAN_THREADS: "2"
  # The API migrates the database as it starts, and sends no chunk before that.
  depends_on: [api]

services:
  api:
    <<: *service
    image: vaxplan-api:0.3.0
    build: {<<: *build, target: api}
    environment:
      <<: *servers
      VAXPLAN_ADMIN_KEY_FILE: /var/lib/vaxplan/key
      # Taken from the shell or from deploy/.env, if either has it. It is not read from api.env.
      VAXPLAN_KEYS:
    # Any other settings, such as those of a sign-in provider.
    env_file: [{path: api.env, required: false}]
    volumes: ["api:/var/lib/vaxplan"]
    ports: ["127.0.0.1:8080:8080"]
    depends_on: [postgres, rabbitmq]

  stockpile-worker:
    <<: *worker
    image: vaxplan-stockpile-worker:0.3.0
    build: {<<: *build, target: stockpile-worker}

  allocation-worker:
    <<: *worker
    image: vaxplan-allocation-worker:0.3.0
    build: {<<: *build, target: allocation-worker}

  postgres:
    image: postgres:17
    command: [postgres, -c, shared_buffers=256MB, -c, max_wal_size=4GB]
    environment:
      POSTGRES_USER: vaxplan
      POSTGRES_PASSWORD: development
    ports: ["127.0.0.1:5432:5432"]
    shm_size: 256m
    volumes: ["postgres:/var/lib/postgresql/data"]
    restart: unless-stopped

  # No volume: lost messages are sent again from the database.
  rabbitmq:
    image: rabbitmq:4
    environment:
      RABBITMQ_DEFAULT_USER: vaxplan
      RABBITMQ_DEFAULT_PASS: development
    restart: unless-stopped

volumes:
  api: {}
  postgres: {}
