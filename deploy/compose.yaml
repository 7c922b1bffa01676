# The whole system on one machine. It reads its secrets from deploy/.env: see docs/deployment.md.
name: coursebid

x-restricted: &restricted
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # Unlike the default driver, this one rotates its files.
  logging: {driver: local}

x-service: &service
  <<: *restricted
  image: coursebid
  pull_policy: never
  init: true
  tmpfs: [/tmp]
  stop_grace_period: 30s
  depends_on:
    postgres: {condition: service_healthy}
    nats: {condition: service_started}
  healthcheck:
    test:
      - CMD
      - python
      - -c
      - from urllib.request import urlopen; urlopen("http://127.0.0.1:8000/readyz", timeout=4)
    interval: 10s
    timeout: 5s
    start_period: 2m

x-nats: &nats
  COURSEBID_NATS_URL: nats://${NATS_TOKEN:?}@nats:4222

x-api: &api
  <<: *service
  # Any other COURSEBID_ setting goes in that file too.
  env_file: [.env]
  environment:
    <<: *nats
    COURSEBID_DATABASE_URL: postgresql://coursebid:${POSTGRES_PASSWORD:?}@postgres:5432/coursebid?sslmode=disable
    COURSEBID_SECRET: ${COURSEBID_SECRET:?}
    COURSEBID_ADMIN_URL: ${COURSEBID_ADMIN_URL:-http://localhost:8000}
    COURSEBID_BIDDING_URL: ${COURSEBID_BIDDING_URL:-http://localhost:8001}

services:
  admin:
    <<: *api
    # The other three use the image that this builds.
    build: {context: .., dockerfile: deploy/Dockerfile}
    pull_policy: build
    command: [python, -m, coursebid_admin]
    ports: ["127.0.0.1:8000:8000"]

  bidding:
    <<: *api
    command: [python, -m, coursebid_bidding]
    ports: ["127.0.0.1:8001:8000"]

  auctioneer:
    <<: *api
    command: [python, -m, coursebid_auctioneer]
    ports: ["127.0.0.1:8002:8000"]

  solver:
    <<: *service
    command: [python, -m, coursebid_solver]
    environment:
      <<: *nats
      COURSEBID_LOG_LEVEL: ${COURSEBID_LOG_LEVEL:-}
      COURSEBID_RESEND_SECONDS: ${COURSEBID_RESEND_SECONDS:-}
      COURSEBID_SOLVE_GRACE_SECONDS: ${COURSEBID_SOLVE_GRACE_SECONDS:-}
      COURSEBID_SOLVE_MEMORY_MB: ${COURSEBID_SOLVE_MEMORY_MB:-}
      COURSEBID_OTLP_URL: ${COURSEBID_OTLP_URL:-}

  postgres:
    <<: *restricted
    image: postgres:16-alpine
    user: postgres
    # These keep bids out of the log.
    command: [postgres, --log_error_verbosity=terse, --log_min_error_statement=panic]
    environment:
      POSTGRES_USER: coursebid
      POSTGRES_DB: coursebid
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    shm_size: 256mb
    volumes: ["postgres:/var/lib/postgresql/data"]
    tmpfs: [/tmp, "/var/run/postgresql:mode=1777"]
    healthcheck:
      test: [CMD, pg_isready, -q, -h, 127.0.0.1, -U, coursebid]
      interval: 5s
      start_period: 1m

  nats:
    <<: *restricted
    image: nats:2.15-alpine
    user: "10001:10001"
    command: [--jetstream, --store_dir=/tmp, "--auth=${NATS_TOKEN:?}"]
    # Whatever NATS loses is sent again from PostgreSQL.
    tmpfs: [/tmp]

volumes:
  postgres:
