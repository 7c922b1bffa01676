{{- if .Values.networkPolicy.enabled }}
{{- $policy := .Values.networkPolicy }}
{{- range $service := list "admin" "auctioneer" "bidding" "solver" }}
{{- $this := list $ $service }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "coursebid.metadata" $this | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "coursebid.selector" $this | nindent 6 }}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 8000}]
      {{- if or $policy.callers (eq $service "solver") }}
      from:
        - podSelector:
            matchLabels:
              {{- include "coursebid.selector" (list $ "test") | nindent 14 }}
        {{- with eq $service "solver" | ternary list $policy.callers | concat $policy.monitors }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
      {{- end }}
  {{- include "coursebid.egress" (get $.Values $service).egressPorts | nindent 2 }}
{{- end }}
{{- range $pod, $ports := dict "test" (list 8000) "maintenance" .Values.admin.egressPorts }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "coursebid.metadata" (list $ $pod) | nindent 2 }}
spec:
  {{- include "coursebid.outwardOnly" (list $ $pod $ports) | nindent 2 }}
{{- end }}
{{- if not .Values.postgres.existingSecret }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "coursebid.metadata" (list . "postgres") | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "coursebid.selector" (list . "postgres") | nindent 6 }}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 5432}]
      from:
        - podSelector:
            matchLabels:
              {{- include "coursebid.release" . | nindent 14 }}
            matchExpressions:
              - key: app.kubernetes.io/component
                operator: In
                values: [admin, auctioneer, bidding, maintenance]
{{- end }}
{{- if not .Values.nats.existingSecret }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "coursebid.metadata" (list . "nats") | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "coursebid.selector" (list . "nats") | nindent 6 }}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: 4222}]
      from:
        - podSelector:
            matchLabels:
              {{- include "coursebid.release" . | nindent 14 }}
    {{- with $policy.monitors }}
    - ports: [{port: 8222}]
      from:
        {{- toYaml . | nindent 8 }}
    {{- end }}
{{- end }}
{{- end }}
