# Prometheus for the compose file.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - ../jobs/prometheus-alerts.yaml

scrape_configs:
  - job_name: weir
    static_configs:
      - targets: ["dashboard:8080"]

  # The name of a service stands for all its replicas.
  - job_name: flink
    dns_sd_configs:
      - names: [jobmanager, taskmanager]
        type: A
        port: 9249
