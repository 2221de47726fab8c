# A server, Redis and two workers:
#
#   echo "SEAMEND_TOKEN=$(openssl rand -hex 16)" > docker/.env
#   docker compose -f docker/compose.yaml up --build
#
# Any other SEAMEND_* setting of the server goes in docker/.env too, as do WORKERS, PUBLISH and
# BRIDGE. Behind a proxy on this machine, put SEAMEND_TRUST_PROXY=127.0.0.1 there.
name: seamend

x-confined: &confined
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']

x-seamend: &seamend
  build:
    context: ..
    dockerfile: docker/Dockerfile
  init: true
  tmpfs: [/tmp]
  volumes: ['data:/data']
  stop_grace_period: 30s
  depends_on:
    redis:
      condition: service_healthy

services:
  server:
    <<: [*confined, *seamend]
    # With no threads of its own, it leaves every block to the workers.
    command: [serve, --host, 0.0.0.0, --port, '8080', --threads, '0']
    env_file:
      - path: .env
        required: false
    environment:
      SEAMEND_REDIS: redis://redis:6379
      SEAMEND_TOKEN: ${SEAMEND_TOKEN:?put a token in docker/.env}
      # A proxy on this machine reaches the container from the bridge's address, so that is added.
      SEAMEND_TRUST_PROXY: ${SEAMEND_TRUST_PROXY:+${SEAMEND_TRUST_PROXY},${BRIDGE:-172.29.87}.1}
    # Only this machine, for a proxy that adds https. PUBLISH=8080 opens it to the network.
    ports: ['${PUBLISH:-127.0.0.1:8080}:8080']
    networks: [outside, inside]
    healthcheck:
      test:
        - CMD
        - node
        - -e
        - fetch('http://127.0.0.1:8080/api/ready').then((reply) => process.exit(Number(!reply.ok)))
      interval: 15s
      timeout: 10s
      start_period: 30s

  worker:
    <<: [*confined, *seamend]
    command: [worker]
    environment:
      SEAMEND_REDIS: redis://redis:6379
    networks: [inside]
    deploy:
      replicas: ${WORKERS:-2}

  redis:
    <<: *confined
    image: redis:7.2-alpine
    user: redis
    # It stores nothing, since the data folder holds every job.
    command: [redis-server, --save, '', --maxmemory-policy, noeviction]
    networks: [inside]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

networks:
  # Its addresses are fixed, so that the server can know the bridge's.
  outside:
    ipam:
      config:
        - subnet: ${BRIDGE:-172.29.87}.0/24
          gateway: ${BRIDGE:-172.29.87}.1
  # It leads nowhere else, and nobody else can reach Redis, which has no password.
  inside:
    internal: true

volumes:
  data:
