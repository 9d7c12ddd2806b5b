# Flink's configuration in the image. The cluster tests start their JVMs from this file too.
env.java.opts.all: --add-opens=java.base/java.util=ALL-UNNAMED --add-opens=java.base/java.lang=ALL-UNNAMED

jobmanager.bind-host: 0.0.0.0
taskmanager.bind-host: 0.0.0.0
rest.bind-address: 0.0.0.0

jobmanager.memory.process.size: 1g
taskmanager.memory.process.size: 2g
# Weir keeps its state on the heap, and sends few records.
taskmanager.memory.managed.size: 0m
taskmanager.memory.network.max: 64m
taskmanager.numberOfTaskSlots: 2
taskmanager.load-balance.mode: SLOTS
parallelism.default: 2

# Rates go stale until a lost TaskManager is noticed, which by default can take 50 s.
heartbeat.interval: 1s
heartbeat.timeout: 15s

# With jobmanager.scheduler set to adaptive, carry on soon with the slots that are left.
jobmanager.adaptive-scheduler.submission.resource-stabilization-timeout: 2s
jobmanager.adaptive-scheduler.executing.resource-stabilization-timeout: 5s

# Flink ships this reporter as a plugin. It listens on all addresses of the container.
metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
metrics.reporter.prometheus.port: "9249"

execution.checkpointing.dir: file:///var/lib/weir/checkpoints
execution.checkpointing.savepoint-dir: file:///var/lib/weir/savepoints
