# Trusts the authority that signed the certificate of your database, broker or sign-in provider. First run:
#   kubectl -n vaxplan create configmap vaxplan-authority --from-file=ca.crt=YOUR-FILE.pem
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

patches:
  - path: every-service.yaml
    target: {kind: Deployment, name: (api|.*-worker)}
