# Kafka, a Flink cluster, the job and its page: docker compose -f docker/compose.yaml up --build
name: weir

x-flink: &flink
  build:
    context: ..
    dockerfile: docker/Dockerfile
  environment:
    JOB_MANAGER_RPC_ADDRESS: jobmanager
  volumes:
    - flink:/var/lib/weir

services:
  kafka:
    image: apache/kafka:4.2.0
    restart: unless-stopped
    ports:
      - "127.0.0.1:9092:9092"
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,OUTSIDE://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,OUTSIDE://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,OUTSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:19092", --list]
      interval: 10s
      retries: 12

  jobmanager:
    <<: *flink
    command: jobmanager
    restart: unless-stopped
    ports:
      - "127.0.0.1:8081:8081"

  taskmanager:
    <<: *flink
    command: taskmanager
    restart: unless-stopped
    depends_on: [jobmanager]
    deploy:
      replicas: 2

  # Submits the job unless it runs already, since two jobs must never share their topics.
  job:
    <<: *flink
    restart: on-failure
    depends_on:
      jobmanager:
        condition: service_started
      kafka:
        condition: service_healthy
    command:
      - sh
      - -ec
      - |
        jobs=$$(flink list -m jobmanager:8081)
        case $$jobs in *" : weir ("*) exit 0 ;; esac
        flink run -d -m jobmanager:8081 /opt/weir/weir-job.jar --config /opt/weir/weir.properties -D weir.bootstrap=kafka:19092

  dashboard:
    build:
      context: ..
      dockerfile: docker/Dockerfile
      target: commands
    command: [dashboard, --bootstrap, "kafka:19092", --web-host, 0.0.0.0, --allow-host, dashboard]
    restart: unless-stopped
    depends_on: [kafka]
    ports:
      - "127.0.0.1:8080:8080"

  # Starts only with --profile monitoring.
  prometheus:
    image: prom/prometheus:v3.5.0
    profiles: [monitoring]
    command: [--config.file=/weir/docker/prometheus.yaml, --storage.tsdb.path=/prometheus]
    restart: unless-stopped
    volumes:
      - ./prometheus.yaml:/weir/docker/prometheus.yaml:ro
      - ../jobs/prometheus-alerts.yaml:/weir/jobs/prometheus-alerts.yaml:ro
    ports:
      - "127.0.0.1:9090:9090"

volumes:
  kafka:
  flink:
