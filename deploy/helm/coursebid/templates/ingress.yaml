{{- with .Values.ingress }}
{{- if .enabled }}
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "coursebid.metadata" (list $ "ingress") | nindent 2 }}
  annotations:
    {{- toYaml .annotations | nindent 4 }}
spec:
  {{- with .className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- if .https }}
  tls:
    - hosts: {{ values .hosts | compact | sortAlpha | toJson }}
      {{- with .tlsSecret }}
      secretName: {{ quote . }}
      {{- end }}
  {{- end }}
  rules:
    {{- range $service, $host := .hosts }}
    {{- if $host }}
    - host: {{ quote $host }}
      http:
        # Only what is listed is public, which leaves out /metrics and the probes.
        paths:
          {{- range $path := list "/" "/v1" "/signin" "/static" "/openapi.json" }}
          - path: {{ $path }}
            # ingress-nginx takes a dot only in a path of this last type.
            pathType: {{ get (dict "/" "Exact" "/openapi.json" "ImplementationSpecific") $path | default "Prefix" }}
            backend:
              service:
                name: {{ include "coursebid.name" (list $ $service) }}
                port: {name: http}
          {{- end }}
    {{- end }}
    {{- end }}
{{- end }}
{{- end }}
