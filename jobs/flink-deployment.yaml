# The job under the Flink Kubernetes operator. Push the image of docker/Dockerfile to your registry,
# then set the image, the brokers, and a volume claim that all pods can write (ReadWriteMany).
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: weir
spec:
  image: weir:0.1.0
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    env.java.opts.all: --add-opens=java.base/java.util=ALL-UNNAMED --add-opens=java.base/java.lang=ALL-UNNAMED
    taskmanager.memory.managed.size: 0m
    taskmanager.memory.network.max: 64m
    taskmanager.numberOfTaskSlots: "2"
    heartbeat.interval: 1s
    heartbeat.timeout: 15s
    metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
    metrics.reporter.prometheus.port: "9249"
    execution.checkpointing.dir: file:///var/lib/weir/checkpoints
    execution.checkpointing.savepoint-dir: file:///var/lib/weir/savepoints
    kubernetes.operator.job.restart.failed: "true"
    high-availability.type: kubernetes
    high-availability.storageDir: file:///var/lib/weir/ha
  jobManager:
    resource:
      cpu: 1
      memory: 1g
  taskManager:
    resource:
      cpu: 2
      memory: 2g
  podTemplate:
    metadata:
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9249"
    spec:
      securityContext:
        fsGroup: 9999
      containers:
        - name: flink-main-container
          ports:
            - name: metrics
              containerPort: 9249
          volumeMounts:
            - name: state
              mountPath: /var/lib/weir
      volumes:
        - name: state
          persistentVolumeClaim:
            claimName: weir
  job:
    jarURI: local:///opt/weir/weir-job.jar
    args: [--config, /opt/weir/weir.properties, -D, "weir.bootstrap=kafka:9092"]
    parallelism: 2
    upgradeMode: savepoint
