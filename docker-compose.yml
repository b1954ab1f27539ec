# The shared deployment. docs/operations.md says what to put in .env beside this file.

x-stoika: &stoika
  image: stoika:local
  init: true
  restart: unless-stopped
  stop_grace_period: 40s
  environment:
    STOIKA_DATABASE_URL: postgresql+psycopg://stoika:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/stoika
    STOIKA_BROKER_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379/0
    STOIKA_SECRET_KEY: ${STOIKA_SECRET_KEY:?set it in .env}
    STOIKA_PUBLIC_URL: ${STOIKA_PUBLIC_URL:?set it in .env}
    STOIKA_TRUSTED_PROXIES: ${STOIKA_TRUSTED_PROXIES:-1}
    STOIKA_SITE_PROCESSES: ${STOIKA_SITE_PROCESSES:-2}
    STOIKA_DATABASE_CONNECTIONS: ${STOIKA_DATABASE_CONNECTIONS:-8}
    STOIKA_METRICS_TOKEN: "${STOIKA_METRICS_TOKEN:-}"
    STOIKA_LOG_FORMAT: ${STOIKA_LOG_FORMAT:-text}
    STOIKA_SMTP_URL: "${STOIKA_SMTP_URL:-}"
    STOIKA_MAIL_FROM: "${STOIKA_MAIL_FROM:-}"
    STOIKA_LANGUAGE: ${STOIKA_LANGUAGE:-en}
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

x-checks: &checks
  interval: 30s
  timeout: 20s
  retries: 3
  start_period: 30s

services:
  migrate:
    <<: *stoika
    build: .
    command: [stoika, migrate]
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  proxy:
    image: nginx:1.28-alpine
    restart: unless-stopped
    stop_grace_period: 40s
    command: [nginx, -c, /etc/nginx/nginx.conf]
    ports:
      # For the TLS proxy on this host alone: the sites believe its forwarded headers.
      - 127.0.0.1:8000:8000
    volumes:
      - ./nginx.conf:/etc/nginx/nginx.conf:ro
    depends_on:
      - site
    healthcheck:
      <<: *checks
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:8000/sign-in"]

  site:
    <<: *stoika
    command: [stoika, serve, --site-only, --host, 0.0.0.0, --port, "8000"]
    volumes:
      # A place for backups, which any replica can write and read. The sites keep nothing here.
      - data:/data
    healthcheck:
      <<: *checks
      # Not /healthz: with the queue or the workers down, the site still takes answers.
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/sign-in')"]

  worker:
    <<: *stoika
    command: [stoika, worker]
    healthcheck:
      <<: *checks
      test: [CMD, stoika, health, worker]

  scheduler:
    <<: *stoika
    command: [stoika, scheduler]
    healthcheck:
      <<: *checks
      test: [CMD, stoika, health, scheduler]

  redis:
    image: redis:7.2-alpine
    restart: unless-stopped
    # Nothing is saved: the scheduler refills an empty queue from the database.
    command: [redis-server, --port, "6379", --save, "", --requirepass, "${REDIS_PASSWORD:?set it in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    healthcheck:
      <<: *checks
      interval: 5s
      test: [CMD, redis-cli, -e, -p, "6379", ping]

  postgres:
    image: postgres:16
    restart: unless-stopped
    shm_size: 256mb
    command: [postgres, -c, "max_connections=${POSTGRES_MAX_CONNECTIONS:-200}"]
    environment:
      POSTGRES_USER: stoika
      POSTGRES_DB: stoika
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      <<: *checks
      interval: 5s
      # Over TCP, since the image's first start runs a temporary server on the socket.
      test: [CMD, pg_isready, -h, 127.0.0.1, -p, "5432", -U, stoika]

volumes:
  data:
  database:
