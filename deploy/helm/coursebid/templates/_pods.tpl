{{/* What every pod has. Takes (list $ USER), and without a user the cluster picks one. */}}
{{- define "coursebid.pod" -}}
{{- $values := (first .).Values -}}
automountServiceAccountToken: false
# Links would add variables such as COURSEBID_PORT=tcp://..., which the services take for settings.
enableServiceLinks: false
securityContext:
  runAsNonRoot: true
  {{- with last . }}
  runAsUser: {{ int . }}
  runAsGroup: {{ int . }}
  fsGroup: {{ int . }}
  fsGroupChangePolicy: OnRootMismatch
  {{- end }}
  seccompProfile: {type: RuntimeDefault}
{{- with $values.image.pullSecrets }}
imagePullSecrets:
  {{- range . }}
  - name: {{ quote . }}
  {{- end }}
{{- end }}
{{- range $field := list "nodeSelector" "tolerations" "affinity" }}
{{- with get $values.pods $field }}
{{ $field }}:
  {{- toYaml . | nindent 2 }}
{{- end }}
{{- end }}
{{- end }}

{{- define "coursebid.restricted" -}}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities: {drop: [ALL]}
{{- end }}

{{- define "coursebid.image" -}}
image: {{ printf "%s:%s" .Values.image.repository (.Values.image.tag | default .Chart.AppVersion) | quote }}
imagePullPolicy: {{ .Values.image.pullPolicy }}
{{ include "coursebid.restricted" . }}
{{- end }}

{{/* A container of one service, but for its name and arguments. */}}
{{- define "coursebid.container" -}}
{{- $root := first . -}}
{{ include "coursebid.image" $root }}
env:
  {{- include "coursebid.environment" . | nindent 2 }}
resources:
  {{- toYaml (get $root.Values (last .)).resources | nindent 2 }}
volumeMounts:
  - {name: tmp, mountPath: /tmp}
  {{- range $name, $_ := include "coursebid.secretFiles" . | fromYaml }}
  - {name: {{ $name }}, mountPath: /etc/coursebid/{{ $name }}, readOnly: true}
  {{- end }}
{{- end }}

{{- define "coursebid.volumes" -}}
- {name: tmp, emptyDir: {}}
{{- range $name, $secret := include "coursebid.secretFiles" . | fromYaml }}
- name: {{ $name }}
  secret: {secretName: {{ quote $secret }}}
{{- end }}
{{- end }}

{{/* Folders under /etc/coursebid, and the Secret in each. */}}
{{- define "coursebid.secretFiles" -}}
{{- $values := (first .).Values -}}
{{- $all := dict "nats-ca" $values.nats.caSecret "nats-client" $values.nats.clientSecret "nats-creds" $values.nats.credsSecret -}}
{{- if ne (last .) "solver" }}{{ $_ := set $all "postgres" $values.postgres.tlsSecret }}{{ end -}}
{{- range $name, $secret := $all }}
{{- if $secret }}
{{ $name }}: {{ quote $secret }}
{{- end }}
{{- end }}
{{- end }}
