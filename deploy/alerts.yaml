# A Prometheus rule file. docs/operations.md says what to do about each alert.
groups:
  - name: vaxplan
    rules:
      # Every API replica reports the same backlog, hence max. With no workers there is no rate at all, hence unless.
      # The chunks of recommendations and comparisons store no scenarios.
      - alert: VaxPlanStalled
        expr: >-
          max by (model) (vaxplan_backlog_chunks) > 0
          unless sum by (model) (rate(vaxplan_scenarios_total[5m])) > 0
          unless sum by (model) (rate(vaxplan_chunk_duration_seconds_count[5m])) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "Work for the {{ $labels.model }} model is waiting and none is being stored."

      - alert: VaxPlanBacklogUnknown
        expr: absent(vaxplan_backlog_chunks)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No API replica is up and able to read the database.

      # This and the next two come from the database. A worker that has just scaled from zero may fail before its
      # first scrape, and its counters then show no increase.
      - alert: VaxPlanStudyFailed
        expr: max by (model) (vaxplan_recent_failed_studies) > 0
        labels: {severity: warning}
        annotations:
          summary: "A study of the {{ $labels.model }} model failed. Its status gives the cause."

      - alert: VaxPlanDecisionFailed
        expr: max by (model) (vaxplan_recent_failed_decisions) > 0
        labels: {severity: warning}
        annotations:
          summary: "A recommendation or a comparison for the {{ $labels.model }} model failed."

      # An evicted worker costs a retry for each thread, so a few are normal.
      - alert: VaxPlanChunksRetried
        expr: >-
          max by (model) (vaxplan_recent_failed_attempts)
          - min by (model) (min_over_time(vaxplan_recent_failed_attempts[15m])) > 10
        labels: {severity: warning}
        annotations:
          summary: "Chunks of the {{ $labels.model }} model keep failing. Workers may be running out of memory."

      - alert: VaxPlanSlowStores
        expr: histogram_quantile(0.9, sum by (le) (rate(vaxplan_chunk_duration_seconds_bucket{step="store"}[5m]))) > 2.5
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: PostgreSQL is slow to take results, so more workers will not help.
