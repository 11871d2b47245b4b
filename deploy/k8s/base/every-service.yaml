# Merged into the API's Deployment and each worker's.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-service
spec:
  template:
    metadata:
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "8080"
        prometheus.io/path: /metrics
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # A service takes at most 20 s to stop, and the API waits 5 s before it begins to.
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        seccompProfile: {type: RuntimeDefault}
      # Workers migrate too, since in an upgrade one may start before any new API has. Migrations take turns by a lock.
      # Whatever the service needs to reach the database, such as a mounted certificate, `migrate` needs too.
      initContainers:
        - name: migrate
          image: vaxplan-api
          args: [migrate]
          env:
            - name: VAXPLAN_DATABASE
              valueFrom: {secretKeyRef: {name: vaxplan-servers, key: VAXPLAN_DATABASE}}
          resources:
            requests: {cpu: 100m, memory: 128Mi}
            limits: {memory: 256Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      containers:
        - name: service
          env:
            - name: VAXPLAN_DATABASE
              valueFrom: {secretKeyRef: {name: vaxplan-servers, key: VAXPLAN_DATABASE}}
            - name: VAXPLAN_BROKER
              valueFrom: {secretKeyRef: {name: vaxplan-servers, key: VAXPLAN_BROKER}}
          ports:
            - {name: http, containerPort: 8080}
          # Only readiness looks at the servers: a restart cures no outage of theirs.
          startupProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 1
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 4
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        # The analysis of a very large grid keeps its sums in a scratch file.
        - name: tmp
          emptyDir: {sizeLimit: 4Gi}
