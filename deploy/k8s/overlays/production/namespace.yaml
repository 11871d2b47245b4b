apiVersion: v1
kind: Namespace
metadata:
  name: vaxplan
  labels:
    pod-security.kubernetes.io/enforce: restricted
