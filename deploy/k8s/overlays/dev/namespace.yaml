apiVersion: v1
kind: Namespace
metadata:
  name: vaxplan-dev
  labels:
    pod-security.kubernetes.io/enforce: restricted
