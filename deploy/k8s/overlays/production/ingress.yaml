apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: api
  # The spec is standard, for any controller. But Ingress has no standard way to allow a full-size body or a long
  # analysis, so these say it to the controllers whose defaults refuse them. Each ignores the others' annotations.
  # For another controller, see docs/operations.md.
  annotations:
    haproxy.org/timeout-server: 600s
    nginx.org/client-max-body-size: 32m
    nginx.org/proxy-buffering: "false"
    nginx.org/proxy-read-timeout: 600s
    nginx.ingress.kubernetes.io/proxy-body-size: 32m
    nginx.ingress.kubernetes.io/proxy-buffering: "off"
    nginx.ingress.kubernetes.io/proxy-read-timeout: "600"
spec:
  tls:
    - hosts: [vaxplan.example.org]
      secretName: vaxplan-tls
  rules:
    - host: vaxplan.example.org
      http:
        # Listed one by one to leave out /metrics and /health, which need no key.
        paths:
          - {path: /, pathType: Exact, backend: {service: {name: api, port: {name: http}}}}
          - {path: /app, pathType: Prefix, backend: {service: {name: api, port: {name: http}}}}
          - {path: /docs, pathType: Prefix, backend: {service: {name: api, port: {name: http}}}}
          - {path: /openapi, pathType: Prefix, backend: {service: {name: api, port: {name: http}}}}
          - {path: /v1, pathType: Prefix, backend: {service: {name: api, port: {name: http}}}}
