# For the dev overlay's PostgreSQL, in place of a provisioner.
apiVersion: v1
kind: PersistentVolume
metadata:
  name: local
spec:
  capacity: {storage: 20Gi}
  accessModes: [ReadWriteOnce]
  local: {path: /var/lib/volume}
  nodeAffinity:
    required:
      nodeSelectorTerms:
        - matchExpressions: [{key: kubernetes.io/hostname, operator: In, values: [node]}]
