# Alert rules for Prometheus; see docs/how-to/monitor.md. The thresholds are starting points.
# The page's server must be scraped under the job name "weir". Flink names a job after its topic prefix.
groups:
  - name: weir
    rules:
      - alert: WeirMetricsMissing
        expr: up{job="weir"} == 0 or absent(up{job="weir"})
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "Prometheus gets no metrics from Weir's page"
          description: "The job may run, but the other alerts of this group cannot fire. Is weir dashboard up, and does --allow-host name it?"

      - alert: WeirJobDown
        expr: weir_job_state{state="stopped"} == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "No Weir job runs on the topics of {{ $labels.instance }}"
          description: "The last rates stay in force. weir status says since when."

      - alert: WeirJobBehind
        expr: weir_job_state{state="behind"} == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "Updates wait for the Weir job of {{ $labels.instance }}"
          description: "The job is slow or gone, a transaction is open, or two jobs run. weir status names the cause."

      - alert: WeirTopicsUnreadable
        expr: weir_job_state{state="offline"} == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot read Weir's topics"
          description: "The broker is down, a topic is missing, or a right is. weir status names the cause."

      - alert: WeirJobNotLive
        expr: weir_job_state{state="live"} == 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "The Weir job of {{ $labels.instance }} has not been live for 10 minutes"
          description: "It may restart again and again. See weir status, and the exceptions on Flink's page."

      - alert: WeirStatusWarns
        expr: weir_job_warnings > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The topics of {{ $labels.instance }} need attention"
          description: "One of them has settings that will lose records. weir status names it."

      - alert: WeirNotOptimal
        expr: weir_last_epoch_optimal == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The rates of {{ $labels.instance }} are not proved optimal"
          description: "They are within capacity. Raise weir.time-limit or weir.rounds."

      - alert: WeirUpdatesSlow
        expr: histogram_quantile(0.9, rate(weir_update_lag_seconds_bucket[5m])) > 5
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Updates take {{ $value | humanizeDuration }} to reach the rates of {{ $labels.instance }}"
          description: "Set weir.deadband, or give the job more tasks."

      - alert: WeirSourcesStarved
        expr: weir_sources{state="starved"} > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "Sources get nothing against a demand on {{ $labels.instance }}"
          description: "There are {{ $value }}. The page lists them first, and says why."

      - alert: WeirSourcesWithoutRoute
        expr: weir_sources{state="no_route"} > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "Sources have no route on {{ $labels.instance }}"
          description: "There are {{ $value }}. Their routes name absent links, or no path joins their ends."

      - alert: WeirShortfallHigh
        expr: weir_shortfall / weir_demand > 0.1
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of the demand is unmet on {{ $labels.instance }}"
          description: "The page marks the links that hold sources below their demands."

      - alert: WeirRecordsRejected
        expr: increase(weir_rejected_records_total[10m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "The Weir job of {{ $labels.instance }} has refused topology records"
          description: "Their keys keep their last good values. The page's Rejected tab has the reasons."

  - name: weir-flink
    rules:
      - alert: WeirJobRestarting
        expr: increase(flink_jobmanager_job_numRestarts{job_name=~"weir.*"}[15m]) > 3
        labels: {severity: warning}
        annotations:
          summary: "The Flink job {{ $labels.job_name }} restarts often"
          description: "See the exceptions on Flink's page."

      - alert: WeirCheckpointsFailing
        expr: increase(flink_jobmanager_job_numberOfFailedCheckpoints{job_name=~"weir.*"}[15m]) > 3
        labels: {severity: warning}
        annotations:
          summary: "Checkpoints of the Flink job {{ $labels.job_name }} fail"
          description: "With exactly-once, no rates reach readers without one. Can every TaskManager write execution.checkpointing.dir?"
