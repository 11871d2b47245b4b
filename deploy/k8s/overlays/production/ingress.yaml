apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: api
  # For NGINX. Any controller must take full-size bodies, pass streams on unbuffered, and wait for a long analysis.
  annotations:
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
