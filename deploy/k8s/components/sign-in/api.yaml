apiVersion: apps/v1
kind: Deployment
metadata:
  name: api
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            # A team may have no keys, and a public client has no secret.
            - name: VAXPLAN_KEYS
              valueFrom: {secretKeyRef: {name: vaxplan-keys, key: VAXPLAN_KEYS, optional: true}}
            - name: VAXPLAN_OIDC_CLIENT_SECRET
              valueFrom: {secretKeyRef: {name: vaxplan-keys, key: VAXPLAN_OIDC_CLIENT_SECRET, optional: true}}
