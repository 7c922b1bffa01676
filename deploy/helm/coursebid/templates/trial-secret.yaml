{{- $keys := list }}
{{- if not .Values.existingSecret }}{{ $keys = concat $keys (list "secret" "admin-token") }}{{ end }}
{{- if not .Values.postgres.existingSecret }}{{ $keys = append $keys "postgres-password" }}{{ end }}
{{- if not .Values.nats.existingSecret }}{{ $keys = append $keys "nats-token" }}{{ end }}
{{- if $keys }}
{{- $stored := lookup "v1" "Secret" .Release.Namespace (include "coursebid.generated" .) | default dict }}
{{- $data := $stored.data | default dict }}
{{- range $keys }}
{{- if not (hasKey $data .) }}{{ $_ := set $data . (randAlpha 48 | b64enc) }}{{ end }}
{{- end }}
# Random at the first install and kept from then on, as the database's volume is.
apiVersion: v1
kind: Secret
metadata:
  {{- include "coursebid.metadata" (list . "generated") | nindent 2 }}
  annotations:
    helm.sh/resource-policy: keep
data:
  {{- toYaml $data | nindent 2 }}
{{- end }}
