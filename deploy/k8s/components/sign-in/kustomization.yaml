# Signing in at an OpenID Connect provider. docs/settings.md has the other settings.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources:
  - network-policy.yaml

configMapGenerator:
  - name: api-settings
    behavior: merge
    literals:
      - VAXPLAN_PUBLIC_URL=https://vaxplan.example.org
      - VAXPLAN_OIDC_ISSUER=https://login.example.org
      - VAXPLAN_OIDC_CLIENT_ID=vaxplan
      - VAXPLAN_OIDC_ADMIN_CLAIM=groups=vaxplan-admins
      - VAXPLAN_OIDC_MEMBER_CLAIM=groups=vaxplan-users

patches:
  - path: api.yaml
