# The service, in any number of instances, with its own PostgreSQL. docs/operating.md says how to run it.
services:
  # Shares requests among the instances, which it finds by their common name.
  proxy:
    image: caddy:2
    restart: unless-stopped
    depends_on: [grader]
    volumes:
      - ./config/Caddyfile:/etc/caddy/Caddyfile:ro
    ports:
      # Tokens travel in the clear, so only a TLS proxy on this host should reach the port.
      - "127.0.0.1:8080:8080"
  grader:
    build: .
    init: true
    # For each instance. The image gives 60% of it to Java's heap.
    mem_limit: ${GRADER_MEMORY_LIMIT:-2g}
    restart: unless-stopped
    # Longer than the 30 s that requests in flight get to finish.
    stop_grace_period: 40s
    depends_on:
      database:
        condition: service_healthy
    environment:
      SPRING_DATASOURCE_URL: jdbc:postgresql://database:5432/grader
      SPRING_DATASOURCE_USERNAME: grader
      SPRING_DATASOURCE_PASSWORD: ${GRADER_DATABASE_PASSWORD:?choose a password for the database, and put it in .env}
      # Each of these is passed on if it is set in .env or in the shell.
      GRADER_ADMIN_TOKEN:
      GRADER_METRICS_TOKEN:
      GRADER_PUBLIC_URL:
      GRADER_MAX_SUBMISSION_SIZE:
      GRADER_RATE_LIMIT:
      GRADER_DATABASE_TIMEOUT_SECONDS:
      GRADER_LTI_TIMEOUT_SECONDS:
      GRADER_LTI_OUTBOX_INTERVAL_MS:
      GRADER_LTI_ALLOW_LOOPBACK:
      GRADER_OIDC_ISSUER:
      GRADER_OIDC_CLIENT_ID:
      GRADER_OIDC_CLIENT_SECRET:
      GRADER_OIDC_CLAIM:
      GRADER_OIDC_MATCH:
      GRADER_OIDC_SCOPES:
      GRADER_JAVA_OPTS:
      LOGGING_LEVEL_DEV_GRADER:
      SERVER_TOMCAT_THREADS_MAX:

  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_DB: grader
      POSTGRES_USER: grader
      POSTGRES_PASSWORD: ${GRADER_DATABASE_PASSWORD:?choose a password for the database, and put it in .env}
    healthcheck:
      # Over TCP, because the server that sets up a new database listens only on its socket.
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "grader"]
      interval: 2s
      retries: 60
    volumes:
      - database:/var/lib/postgresql/data

volumes:
  database:
