# No lasting volume: lost messages are sent again from the database.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: rabbitmq
spec:
  strategy: {type: Recreate}
  selector:
    matchLabels: {app.kubernetes.io/name: rabbitmq}
  template:
    metadata:
      labels: {app.kubernetes.io/name: rabbitmq, app.kubernetes.io/component: server}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        runAsGroup: 999
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: rabbitmq
          image: rabbitmq:4
          env:
            - {name: RABBITMQ_DEFAULT_USER, value: vaxplan}
            - name: RABBITMQ_DEFAULT_PASS
              valueFrom: {secretKeyRef: {name: vaxplan-servers, key: PASSWORD}}
          ports:
            - {name: amqp, containerPort: 5672}
          readinessProbe:
            tcpSocket: {port: amqp}
            periodSeconds: 5
          resources:
            requests: {cpu: 100m, memory: 256Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /var/lib/rabbitmq}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - {name: data, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
---
apiVersion: v1
kind: Service
metadata:
  name: rabbitmq
spec:
  selector: {app.kubernetes.io/name: rabbitmq}
  ports:
    - {name: amqp, port: 5672, targetPort: amqp}
