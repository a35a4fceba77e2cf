# MAXENUM_API_KEYS=your-key docker compose up --build --scale worker=4

x-maxenum: &maxenum
  build: .
  init: true
  restart: unless-stopped
  volumes:
    - results:/results
  depends_on:
    redis:
      condition: service_healthy

services:
  redis:
    image: redis:7
    command: ["redis-server", "--appendonly", "yes", "--save", "", "--maxmemory-policy", "noeviction"]
    restart: unless-stopped
    volumes:
      - redis-data:/data
    healthcheck:
      test: ["CMD", "redis-cli", "-e", "ping"]
      interval: 5s
      start_period: 60s

  api:
    <<: *maxenum
    command: ["serve", "--host", "0.0.0.0", "--port", "8000", "--workers", "0", "--redis", "redis://redis:6379"]
    environment:
      MAXENUM_RESULTS: /results
      MAXENUM_API_KEYS: ${MAXENUM_API_KEYS:?set it to one or more keys, separated by commas}
    ports:
      - "${PUBLISH:-127.0.0.1:8000}:8000"
    healthcheck:
      test: ["CMD", "python", "-c", "import urllib.request as u; u.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 10s
      start_period: 20s

  worker:
    <<: *maxenum
    command: ["worker", "--redis", "redis://redis:6379"]
    environment:
      MAXENUM_RESULTS: /results
    healthcheck:
      test: ["CMD", "maxenum", "worker", "--redis", "redis://redis:6379", "--check"]
      interval: 30s
      start_period: 20s

volumes:
  redis-data:
  results:
