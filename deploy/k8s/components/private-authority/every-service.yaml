apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-service
spec:
  template:
    spec:
      initContainers:
        - name: migrate
          env:
            - {name: SSL_CERT_FILE, value: /etc/vaxplan/authority/ca.crt}
          volumeMounts:
            - {name: authority, mountPath: /etc/vaxplan/authority, readOnly: true}
      containers:
        - name: service
          env:
            - {name: SSL_CERT_FILE, value: /etc/vaxplan/authority/ca.crt}
          volumeMounts:
            - {name: authority, mountPath: /etc/vaxplan/authority, readOnly: true}
      volumes:
        # With the key named, a file under another name stops the pod with an event that says so.
        - name: authority
          configMap:
            name: vaxplan-authority
            items:
              - {key: ca.crt, path: ca.crt}
