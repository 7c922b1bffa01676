{{- if and .Values.postgres.existingSecret (not .Values.maintenance) }}
{{- $this := list . "migrate" }}
{{- if .Values.networkPolicy.enabled }}
# A hook too, for a namespace that denies all traffic by default.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "coursebid.metadata" $this | nindent 2 }}
  annotations:
    helm.sh/hook: pre-install,pre-upgrade,pre-rollback
    helm.sh/hook-weight: "-1"
    helm.sh/hook-delete-policy: before-hook-creation,hook-succeeded
spec:
  {{- include "coursebid.outwardOnly" (append $this .Values.admin.egressPorts) | nindent 2 }}
---
{{- end }}
# Helm changes no Deployment unless this succeeds. It needs nothing that Helm makes after its hooks.
# Before a rollback it changes nothing, and fails if the data is too new for the older release.
apiVersion: batch/v1
kind: Job
metadata:
  {{- include "coursebid.metadata" $this | nindent 2 }}
  annotations:
    helm.sh/hook: pre-install,pre-upgrade,pre-rollback
    helm.sh/hook-delete-policy: before-hook-creation,hook-succeeded
spec:
  backoffLimit: 1
  template:
    metadata:
      labels:
        {{- include "coursebid.labels" $this | nindent 8 }}
      annotations:
        {{- toYaml .Values.pods.annotations | nindent 8 }}
    spec:
      {{- include "coursebid.pod" (list . .Values.pods.user) | nindent 6 }}
      restartPolicy: Never
      containers:
        {{- range $service := list "admin" "auctioneer" "bidding" }}
        - name: {{ $service }}
          args: [python, -m, coursebid_{{ $service }}, migrate]
          {{- include "coursebid.container" (list $ $service) | nindent 10 }}
        {{- end }}
      volumes:
        {{- include "coursebid.volumes" $this | nindent 8 }}
{{- end }}
