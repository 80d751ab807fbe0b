# A gateway, two workers and Postgres. Copy sluice.env to .env, fill it in, and run: docker compose up -d --build
x-node: &node
  image: sluice
  build: {context: .., dockerfile: deploy/Dockerfile}
  # Other nodes reach this one by its container's name.
  entrypoint: [sh, -c, 'SLUICE_CLUSTER_HOST=$$HOSTNAME exec sluice "$$@"', sh]
  env_file: .env
  restart: unless-stopped
  stop_grace_period: 60s
  mem_limit: 1g

x-settings: &settings
  SLUICE_CONFIG: /etc/sluice/sluice.yml
  # Only these containers are on the network, and the cluster's ports are not published.
  SLUICE_TRUSTED_NETWORK: "true"

services:
  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: sluice
      POSTGRES_PASSWORD: ${LEDGER_PASSWORD:?Set LEDGER_PASSWORD in .env}
    volumes: ["ledger:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, sluice]
      interval: 5s
      retries: 20
    restart: unless-stopped

  gateway:
    <<: *node
    command: [serve, --roles, "gateway,retrieval"]
    environment:
      <<: *settings
      SLUICE_DATABASE_URL: postgresql://sluice@postgres/sluice
      PGPASSWORD: ${LEDGER_PASSWORD}
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["gateway:/data", "./sluice.yml:/etc/sluice/sluice.yml:ro"]
    depends_on:
      postgres: {condition: service_healthy}

  worker:
    <<: *node
    command: [worker, --join, "gateway:5701"]
    environment: *settings
    volumes: ["./sluice.yml:/etc/sluice/sluice.yml:ro"]
    deploy: {replicas: 2}

volumes:
  ledger:
  gateway:
