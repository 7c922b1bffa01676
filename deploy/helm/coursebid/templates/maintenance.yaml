{{- if .Values.maintenance }}
{{- $this := list . "maintenance" }}
# Stands in for the four services: an idle pod with admin's settings, to run `coursebid restore` in.
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "coursebid.metadata" $this | nindent 2 }}
spec:
  selector:
    matchLabels:
      {{- include "coursebid.selector" $this | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "coursebid.labels" $this | nindent 8 }}
      annotations:
        {{- toYaml .Values.pods.annotations | nindent 8 }}
    spec:
      {{- include "coursebid.pod" (list . .Values.pods.user) | nindent 6 }}
      terminationGracePeriodSeconds: 1
      containers:
        - name: maintenance
          args: [sleep, infinity]
          {{- include "coursebid.container" (list . "admin") | nindent 10 }}
      volumes:
        {{- include "coursebid.volumes" $this | nindent 8 }}
{{- end }}
