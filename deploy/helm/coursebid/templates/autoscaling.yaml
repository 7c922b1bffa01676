{{- $bidding := list . "bidding" }}
{{- if include "coursebid.autoscaled" $bidding }}
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  {{- include "coursebid.metadata" $bidding | nindent 2 }}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: {{ include "coursebid.name" $bidding }}}
  minReplicas: {{ .Values.bidding.replicas }}
  maxReplicas: {{ .Values.bidding.autoscaling.maxReplicas }}
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: {{ .Values.bidding.autoscaling.cpuPercent }}}
  behavior:
    # A rush before a deadline comes in waves.
    scaleDown: {stabilizationWindowSeconds: 900}
{{- end }}
{{- $solver := list . "solver" }}
{{- if include "coursebid.autoscaled" $solver }}
{{- $scaling := .Values.solver.autoscaling }}
{{- $trial := printf "%s.%s.svc:8222" (include "coursebid.name" (list . "nats")) .Release.Namespace }}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  {{- include "coursebid.metadata" $solver | nindent 2 }}
spec:
  scaleTargetRef: {name: {{ include "coursebid.name" $solver }}}
  # Never 0, since the workers make the consumers that KEDA reads.
  minReplicaCount: {{ .Values.solver.replicas }}
  maxReplicaCount: {{ $scaling.maxReplicas }}
  triggers:
    {{- range $consumer := list "solver" "what-if" }}
    - type: nats-jetstream
      metadata:
        natsServerMonitoringEndpoint: {{ $scaling.natsMonitor | default $trial | quote }}
        account: {{ quote $scaling.natsAccount }}
        stream: COURSEBID_JOBS
        consumer: {{ $consumer }}
        lagThreshold: "1"
    {{- end }}
{{- end }}
