{{- /* Removed and not scaled to 0, which an autoscaler would contest. */ -}}
{{- if not .Values.maintenance }}
{{- range $service := list "admin" "auctioneer" "bidding" "solver" }}
{{- $this := list $ $service }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "coursebid.metadata" $this | nindent 2 }}
spec:
  {{- if not (include "coursebid.autoscaled" $this) }}
  replicas: {{ (get $.Values $service).replicas }}
  {{- end }}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels:
      {{- include "coursebid.selector" $this | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "coursebid.labels" $this | nindent 8 }}
      annotations:
        {{- toYaml $.Values.pods.annotations | nindent 8 }}
    spec:
      {{- include "coursebid.pod" (list $ $.Values.pods.user) | nindent 6 }}
      terminationGracePeriodSeconds: 30
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "coursebid.selector" $this | nindent 14 }}
      {{- if and (ne $service "solver") (not $.Values.postgres.existingSecret) }}
      # A hook would wait for the trial database, which Helm makes only after its hooks.
      initContainers:
        - name: migrate
          args: [python, -m, coursebid_{{ $service }}, migrate]
          {{- include "coursebid.container" $this | nindent 10 }}
      {{- end }}
      containers:
        - name: {{ $service }}
          args: [python, -m, coursebid_{{ $service }}]
          {{- include "coursebid.container" $this | nindent 10 }}
          ports:
            - {name: http, containerPort: 8000}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 90
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 3
          # Patient, since reading a large snapshot keeps a service busy for seconds.
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 15
            timeoutSeconds: 10
            failureThreshold: 8
          {{- if ne $service "solver" }}
          # Requests keep coming until every proxy has heard that the pod is leaving.
          lifecycle:
            preStop:
              exec: {command: [sleep, "5"]}
          {{- end }}
      volumes:
        {{- include "coursebid.volumes" $this | nindent 8 }}
{{- end }}
{{- end }}
