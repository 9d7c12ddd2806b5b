# For promtool test rules. Each check lists all alerts that fire, so no other may.
rule_files:
  - ../../../jobs/prometheus-alerts.yaml

tests:
  - name: a healthy job, an idle one, and another Flink job that restarts
    interval: 1m
    input_series:
      - {series: 'up{job="weir",instance="a"}', values: 1x30}
      - {series: 'weir_job_state{instance="a",state="live"}', values: 1x30}
      - {series: 'weir_job_state{instance="a",state="stopped"}', values: 0x30}
      - {series: 'weir_job_state{instance="a",state="behind"}', values: 0x30}
      - {series: 'weir_job_state{instance="a",state="offline"}', values: 0x30}
      - {series: 'weir_job_warnings', values: 0x30}
      - {series: 'weir_last_epoch_optimal', values: 1x30}
      - {series: 'weir_sources{state="short"}', values: 5x30}
      - {series: 'weir_sources{state="starved"}', values: 0x30}
      - {series: 'weir_sources{state="no_route"}', values: 0x30}
      - {series: 'weir_shortfall{instance="a"}', values: 9x30}
      - {series: 'weir_demand{instance="a"}', values: 100x30}
      - {series: 'weir_shortfall{instance="idle"}', values: 0x30}
      - {series: 'weir_demand{instance="idle"}', values: 0x30}
      - {series: 'weir_update_lag_seconds_bucket{instance="a",le="5.0"}', values: 0+95x30}
      - {series: 'weir_update_lag_seconds_bucket{instance="a",le="10.0"}', values: 0+100x30}
      - {series: 'weir_update_lag_seconds_bucket{instance="a",le="+Inf"}', values: 0+100x30}
      - {series: 'weir_rejected_records_total', values: 7x30}
      - {series: 'flink_jobmanager_job_numRestarts{job_name="weir"}', values: 0x20 1x9}
      - {series: 'flink_jobmanager_job_numRestarts{job_name="billing"}', values: 0+1x30}
    promql_expr_test:
      - expr: &firing count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples: []

  - name: the page goes away at 5m
    interval: 1m
    input_series:
      - {series: 'up{job="weir",instance="a"}', values: 1x4 0x9}
    promql_expr_test:
      - expr: *firing
        eval_time: 6m
        exp_samples: []
      - expr: *firing
        eval_time: 7m
        exp_samples: [{labels: '{alertname="WeirMetricsMissing"}', value: 1}]

  - name: the page was never entered
    interval: 1m
    input_series:
      - {series: 'up{job="flink"}', values: 1x9}
    promql_expr_test:
      - expr: *firing
        eval_time: 2m
        exp_samples: [{labels: '{alertname="WeirMetricsMissing"}', value: 1}]

  - name: stopped for a moment at 1m, and for good from 5m
    interval: 1m
    input_series:
      - {series: 'up{job="weir",instance="a"}', values: 1x30}
      - {series: 'weir_job_state{instance="a",state="stopped"}', values: 0 1 0 0 0 1x9}
    promql_expr_test:
      - expr: *firing
        eval_time: 1m
        exp_samples: []
      - expr: *firing
        eval_time: 6m
        exp_samples: [{labels: '{alertname="WeirJobDown"}', value: 1}]

  - name: behind for a moment at 1m, and for good from 5m
    interval: 1m
    input_series:
      - {series: 'up{job="weir",instance="a"}', values: 1x30}
      - {series: 'weir_job_state{instance="a",state="behind"}', values: 0 1 0 0 0 1x9}
    promql_expr_test:
      - expr: *firing
        eval_time: 1m
        exp_samples: []
      - expr: *firing
        eval_time: 6m
        exp_samples: [{labels: '{alertname="WeirJobBehind"}', value: 1}]

  - name: offline for a moment at 1m, and for good from 5m
    interval: 1m
    input_series:
      - {series: 'up{job="weir",instance="a"}', values: 1x30}
      - {series: 'weir_job_state{instance="a",state="offline"}', values: 0 1 0 0 0 1x9}
    promql_expr_test:
      - expr: *firing
        eval_time: 1m
        exp_samples: []
      - expr: *firing
        eval_time: 6m
        exp_samples: [{labels: '{alertname="WeirTopicsUnreadable"}', value: 1}]

  - name: a job that never gets to an epoch
    interval: 1m
    input_series:
      - {series: 'up{job="weir",instance="a"}', values: 1x30}
      - {series: 'weir_job_state{instance="a",state="live"}', values: 0x30}
      - {series: 'weir_job_state{instance="a",state="loading"}', values: 1x30}
    promql_expr_test:
      - expr: *firing
        eval_time: 9m
        exp_samples: []
      - expr: *firing
        eval_time: 10m
        exp_samples: [{labels: '{alertname="WeirJobNotLive"}', value: 1}]

  - name: a warning
    interval: 1m
    input_series:
      - {series: 'up{job="weir",instance="a"}', values: 1x30}
      - {series: 'weir_job_warnings', values: 1x9}
    promql_expr_test:
      - expr: *firing
        eval_time: 4m
        exp_samples: []
      - expr: *firing
        eval_time: 5m
        exp_samples: [{labels: '{alertname="WeirStatusWarns"}', value: 1}]

  - name: solves that stop early
    interval: 1m
    input_series:
      - {series: 'up{job="weir",instance="a"}', values: 1x30}
      - {series: 'weir_last_epoch_optimal', values: 0x9}
    promql_expr_test:
      - expr: *firing
        eval_time: 4m
        exp_samples: []
      - expr: *firing
        eval_time: 5m
        exp_samples: [{labels: '{alertname="WeirNotOptimal"}', value: 1}]

  - name: starved sources
    interval: 1m
    input_series:
      - {series: 'up{job="weir",instance="a"}', values: 1x30}
      - {series: 'weir_sources{state="starved"}', values: 2x9}
    promql_expr_test:
      - expr: *firing
        eval_time: 4m
        exp_samples: []
      - expr: *firing
        eval_time: 5m
        exp_samples: [{labels: '{alertname="WeirSourcesStarved"}', value: 1}]

  - name: sources with no route
    interval: 1m
    input_series:
      - {series: 'up{job="weir",instance="a"}', values: 1x30}
      - {series: 'weir_sources{state="no_route"}', values: 2x9}
    promql_expr_test:
      - expr: *firing
        eval_time: 4m
        exp_samples: []
      - expr: *firing
        eval_time: 5m
        exp_samples: [{labels: '{alertname="WeirSourcesWithoutRoute"}', value: 1}]

  - name: a fifth of the epochs are over 5 s late
    interval: 1m
    input_series:
      - {series: 'up{job="weir",instance="a"}', values: 1x30}
      - {series: 'weir_update_lag_seconds_bucket{instance="a",le="5.0"}', values: 0+80x30}
      - {series: 'weir_update_lag_seconds_bucket{instance="a",le="10.0"}', values: 0+100x30}
      - {series: 'weir_update_lag_seconds_bucket{instance="a",le="+Inf"}', values: 0+100x30}
    promql_expr_test:
      - expr: *firing
        eval_time: 9m
        exp_samples: []
      - expr: *firing
        eval_time: 12m
        exp_samples: [{labels: '{alertname="WeirUpdatesSlow"}', value: 1}]

  - name: one rejection at 3m
    interval: 1m
    input_series:
      - {series: 'up{job="weir",instance="a"}', values: 1x30}
      - {series: 'weir_rejected_records_total', values: 0x2 1x27}
    promql_expr_test:
      - expr: *firing
        eval_time: 2m
        exp_samples: []
      - expr: *firing
        eval_time: 3m
        exp_samples: [{labels: '{alertname="WeirRecordsRejected"}', value: 1}]
      - expr: *firing
        eval_time: 14m
        exp_samples: []

  - name: a restart every minute
    interval: 1m
    input_series:
      - {series: 'up{job="weir",instance="a"}', values: 1x30}
      - {series: 'flink_jobmanager_job_numRestarts{job_name="weir"}', values: 0+1x30}
    promql_expr_test:
      - expr: *firing
        eval_time: 2m
        exp_samples: []
      - expr: *firing
        eval_time: 5m
        exp_samples: [{labels: '{alertname="WeirJobRestarting"}', value: 1}]

  - name: a failed checkpoint every minute
    interval: 1m
    input_series:
      - {series: 'up{job="weir",instance="a"}', values: 1x30}
      - {series: 'flink_jobmanager_job_numberOfFailedCheckpoints{job_name="weir"}', values: 0+1x30}
    promql_expr_test:
      - expr: *firing
        eval_time: 2m
        exp_samples: []
      - expr: *firing
        eval_time: 5m
        exp_samples: [{labels: '{alertname="WeirCheckpointsFailing"}', value: 1}]

  - name: a quarter of the demand is unmet
    interval: 1m
    input_series:
      - {series: 'up{job="weir",instance="a"}', values: 1x30}
      - {series: 'weir_shortfall{instance="a"}', values: 25x30}
      - {series: 'weir_demand{instance="a"}', values: 100x30}
    promql_expr_test:
      - expr: *firing
        eval_time: 14m
        exp_samples: []
    alert_rule_test:
      - eval_time: 15m
        alertname: WeirShortfallHigh
        exp_alerts:
          - exp_labels: {instance: a, severity: warning}
            exp_annotations:
              summary: 25% of the demand is unmet on a
              description: The page marks the links that hold sources below their demands.
