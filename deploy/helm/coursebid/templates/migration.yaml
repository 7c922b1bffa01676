{{- if .Values.postgres.existingSecret }}
{{- $this := list . "migrate" }}
# Helm changes no Deployment unless this succeeds. It needs nothing else that the chart makes.
apiVersion: batch/v1
kind: Job
metadata:
  {{- include "coursebid.metadata" $this | nindent 2 }}
  annotations:
    helm.sh/hook: pre-install,pre-upgrade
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
