{{/* Templates that describe one component take (list $ COMPONENT). */}}

{{- define "coursebid.name" -}}
{{- $root := first . -}}
{{- $release := $root.Release.Name -}}
{{- $base := contains "coursebid" $release | ternary $release (printf "%s-coursebid" $release) -}}
{{- printf "%s-%s" ($base | trunc 40 | trimSuffix "-") (last .) -}}
{{- end }}

{{- define "coursebid.release" -}}
app.kubernetes.io/name: coursebid
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "coursebid.selector" -}}
{{ include "coursebid.release" (first .) }}
app.kubernetes.io/component: {{ last . }}
{{- end }}

{{- define "coursebid.labels" -}}
{{- $root := first . -}}
{{ include "coursebid.selector" . }}
app.kubernetes.io/version: {{ $root.Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ $root.Release.Service }}
{{- end }}

{{- define "coursebid.metadata" -}}
name: {{ include "coursebid.name" . }}
namespace: {{ (first .).Release.Namespace | quote }}
labels:
  {{- include "coursebid.labels" . | nindent 2 }}
{{- end }}

{{/* The Secret that the chart fills with random values for a trial. */}}
{{- define "coursebid.generated" -}}
{{ include "coursebid.name" (list . "generated") }}
{{- end }}

{{/* Where browsers reach admin or bidding: the Ingress, or else a port-forward. */}}
{{- define "coursebid.url" -}}
{{- $ingress := (first .).Values.ingress -}}
{{- if $ingress.enabled -}}
{{ $ingress.https | ternary "https" "http" }}://{{ get $ingress.hosts (last .) }}
{{- else -}}
http://localhost:{{ eq (last .) "admin" | ternary 8000 8001 }}
{{- end -}}
{{- end }}

{{/* Not empty when an autoscaler sets the component's replicas. At 0 replicas none does. */}}
{{- define "coursebid.autoscaled" -}}
{{- $values := get (first .).Values (last .) -}}
{{- $wanted := and $values.replicas (not (first .).Values.maintenance) -}}
{{- if and $wanted (dig "autoscaling" "enabled" false $values) }}yes{{ end -}}
{{- end }}
