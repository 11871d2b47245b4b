# The backlog is read from PostgreSQL, because the broker's queues hold only a small window of it.
# It is in estimated seconds of one core, and 25 of them repay starting a worker. The cap comes from the connection budget in docs/operations.md.
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: backlog
spec:
  secretTargetRef:
    - {parameter: connection, name: vaxplan-servers, key: SCALER_DATABASE}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: stockpile-worker
spec:
  scaleTargetRef: {name: stockpile-worker}
  minReplicaCount: 0
  maxReplicaCount: 16
  pollingInterval: 5
  cooldownPeriod: 300
  triggers:
    - type: postgresql
      authenticationRef: {name: backlog}
      metadata:
        query: select coalesce(sum(seconds), 0)::bigint from public.backlog where worker = 'stockpile'
        targetQueryValue: "25"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: allocation-worker
spec:
  scaleTargetRef: {name: allocation-worker}
  minReplicaCount: 0
  maxReplicaCount: 16
  pollingInterval: 5
  cooldownPeriod: 300
  triggers:
    - type: postgresql
      authenticationRef: {name: backlog}
      metadata:
        query: select coalesce(sum(seconds), 0)::bigint from public.backlog where worker = 'allocation'
        targetQueryValue: "25"
