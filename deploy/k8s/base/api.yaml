apiVersion: apps/v1
kind: Deployment
metadata:
  name: api
spec:
  strategy:
    type: RollingUpdate
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels: {app.kubernetes.io/name: api}
  template:
    metadata:
      labels: {app.kubernetes.io/name: api, app.kubernetes.io/component: api, app.kubernetes.io/part-of: vaxplan}
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: api}
      initContainers:
        - name: migrate
          envFrom:
            - configMapRef: {name: api-settings}
      containers:
        - name: service
          image: vaxplan-api
          envFrom:
            - configMapRef: {name: api-settings}
          env:
            - name: VAXPLAN_KEYS
              valueFrom: {secretKeyRef: {name: vaxplan-keys, key: VAXPLAN_KEYS}}
          # The request covers the measured peak and a large analysis; the limit adds parsing a full-size body.
          resources:
            requests: {cpu: 250m, memory: 320Mi}
            limits: {cpu: "2", memory: 768Mi}
          # Requests still arrive for a moment after the pod has left its Service.
          lifecycle:
            preStop:
              sleep: {seconds: 5}
---
apiVersion: v1
kind: Service
metadata:
  name: api
spec:
  selector: {app.kubernetes.io/name: api}
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: api
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {app.kubernetes.io/name: api}
