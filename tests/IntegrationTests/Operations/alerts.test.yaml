# For promtool test rules. Every series has a sample a minute.
rule_files: [../../../deploy/alerts.yaml]
evaluation_interval: 1m

tests:
  - name: a study fails on a new worker before its first scrape
    interval: 1m
    input_series:
      - {series: 'vaxplan_study_failures_total{model="stockpile", pod="worker"}', values: _x10 1x5}
      - {series: 'vaxplan_chunk_retries_total{model="stockpile", pod="worker"}', values: _x10 12x5}
      - {series: 'vaxplan_recent_failed_studies{model="stockpile", pod="api-1"}', values: 0x9 1x14 0x10}
      - {series: 'vaxplan_recent_failed_studies{model="stockpile", pod="api-2"}', values: 0x9 1x14 0x10}
      - {series: 'vaxplan_recent_failed_studies{model="allocation", pod="api-1"}', values: 0x35}
      - {series: 'vaxplan_recent_failed_attempts{model="stockpile", pod="api-1"}', values: 0x9 12x14 0x10}
    alert_rule_test:
      - {eval_time: 9m, alertname: VaxPlanStudyFailed}
      - eval_time: 11m
        alertname: VaxPlanStudyFailed
        exp_alerts:
          - exp_labels: {severity: warning, model: stockpile}
            exp_annotations: {summary: A study of the stockpile model failed. Its status gives the cause.}
      - eval_time: 11m
        alertname: VaxPlanChunksRetried
        exp_alerts:
          - exp_labels: {severity: warning, model: stockpile}
            exp_annotations: {summary: Chunks of the stockpile model keep failing. Workers may be running out of memory.}
      - {eval_time: 26m, alertname: VaxPlanStudyFailed}
      - {eval_time: 26m, alertname: VaxPlanChunksRetried}

  - name: a long study gathers retries slowly, and two replicas report them
    interval: 1m
    input_series:
      - {series: 'vaxplan_recent_failed_attempts{model="stockpile", pod="api-1"}', values: 0+0.5x60}
      - {series: 'vaxplan_recent_failed_attempts{model="stockpile", pod="api-2"}', values: _x55 27.5+0.5x5}
    alert_rule_test:
      - {eval_time: 60m, alertname: VaxPlanChunksRetried}

  - name: work waits for one model, while another's is stored
    interval: 1m
    input_series:
      - {series: 'vaxplan_backlog_chunks{model="stockpile"}', values: 50x20}
      - {series: 'vaxplan_backlog_chunks{model="allocation"}', values: 50x20}
      - {series: 'vaxplan_scenarios_total{model="allocation"}', values: 0+1000x20}
    alert_rule_test:
      - {eval_time: 4m, alertname: VaxPlanStalled}
      - {eval_time: 10m, alertname: VaxPlanBacklogUnknown}
      - eval_time: 10m
        alertname: VaxPlanStalled
        exp_alerts:
          - exp_labels: {severity: critical, model: stockpile}
            exp_annotations: {summary: Work for the stockpile model is waiting and none is being stored.}

  - name: only decisions are being stored, and then one fails
    interval: 1m
    input_series:
      - {series: 'vaxplan_backlog_chunks{model="stockpile"}', values: 50x20}
      - {series: 'vaxplan_scenarios_total{model="stockpile"}', values: 1000x20}
      - {series: 'vaxplan_chunk_duration_seconds_count{model="stockpile", kind="decision"}', values: 0+10x20}
      - {series: 'vaxplan_recent_failed_decisions{model="stockpile"}', values: 0x14 1x5}
    alert_rule_test:
      - {eval_time: 12m, alertname: VaxPlanStalled}
      - {eval_time: 12m, alertname: VaxPlanDecisionFailed}
      - eval_time: 16m
        alertname: VaxPlanDecisionFailed
        exp_alerts:
          - exp_labels: {severity: warning, model: stockpile}
            exp_annotations: {summary: A recommendation or a comparison for the stockpile model failed.}

  - name: the API goes away
    interval: 1m
    input_series:
      - {series: 'vaxplan_backlog_chunks{model="stockpile"}', values: 0x4 stale}
    alert_rule_test:
      - {eval_time: 8m, alertname: VaxPlanBacklogUnknown}
      - eval_time: 11m
        alertname: VaxPlanBacklogUnknown
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: No API replica is up and able to read the database.}

  - name: stores are quick for 20 minutes, and then slow
    interval: 1m
    input_series:
      - {series: 'vaxplan_chunk_duration_seconds_bucket{step="store", le="2.5"}', values: 0+10x20 200x20}
      - {series: 'vaxplan_chunk_duration_seconds_bucket{step="store", le="5"}', values: 0+10x41}
      - {series: 'vaxplan_chunk_duration_seconds_bucket{step="store", le="+Inf"}', values: 0+10x41}
    alert_rule_test:
      - {eval_time: 20m, alertname: VaxPlanSlowStores}
      - eval_time: 40m
        alertname: VaxPlanSlowStores
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "PostgreSQL is slow to take results, so more workers will not help."}
