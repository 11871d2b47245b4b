# Workers are replaced all at once: two versions never compute side by side, and an upgrade never doubles their connections.
# The memory request covers the measured peak; the limit adds parsing the largest table of cases.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: stockpile-worker
spec:
  strategy: {type: Recreate}
  selector:
    matchLabels: {app.kubernetes.io/name: stockpile-worker}
  template:
    metadata:
      labels: {app.kubernetes.io/name: stockpile-worker, app.kubernetes.io/component: worker, app.kubernetes.io/part-of: vaxplan}
    spec:
      initContainers:
        - name: migrate
          envFrom:
            - configMapRef: {name: worker-settings}
      containers:
        - name: service
          image: vaxplan-stockpile-worker
          envFrom:
            - configMapRef: {name: worker-settings}
          resources:
            requests: {cpu: "2", memory: 256Mi}
            limits: {cpu: "2", memory: 768Mi}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: allocation-worker
spec:
  strategy: {type: Recreate}
  selector:
    matchLabels: {app.kubernetes.io/name: allocation-worker}
  template:
    metadata:
      labels: {app.kubernetes.io/name: allocation-worker, app.kubernetes.io/component: worker, app.kubernetes.io/part-of: vaxplan}
    spec:
      initContainers:
        - name: migrate
          envFrom:
            - configMapRef: {name: worker-settings}
      containers:
        - name: service
          image: vaxplan-allocation-worker
          envFrom:
            - configMapRef: {name: worker-settings}
          resources:
            requests: {cpu: "2", memory: 256Mi}
            limits: {cpu: "2", memory: 768Mi}
---
# An evicted worker hands its chunks back, so this guards only the pace.
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: workers
spec:
  maxUnavailable: 50%
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/component: worker}
