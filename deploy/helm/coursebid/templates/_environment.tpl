{{/* Takes (list VARIABLE SECRET KEY OPTIONAL). */}}
{{- define "coursebid.fromSecret" -}}
- name: {{ index . 0 }}
  valueFrom:
    secretKeyRef: {name: {{ index . 1 | quote }}, key: {{ index . 2 }}, optional: {{ index . 3 }}}
{{- end }}

{{- define "coursebid.environment" -}}
{{- $root := first . -}}
{{- $service := last . -}}
{{- $values := $root.Values -}}
{{- $settings := dict -}}
- {name: COURSEBID_HOST, value: 0.0.0.0}
- {name: COURSEBID_PORT, value: "8000"}
{{ include "coursebid.natsEnvironment" $root }}
{{- if ne $service "solver" }}
{{ include "coursebid.databaseEnvironment" $root }}
{{- $secret := $values.existingSecret | default (include "coursebid.generated" $root) }}
{{ include "coursebid.fromSecret" (list "COURSEBID_SECRET" $secret "secret" false) }}
{{ include "coursebid.fromSecret" (list "COURSEBID_ADMIN_TOKEN" $secret "admin-token" true) }}
{{ include "coursebid.fromSecret" (list "COURSEBID_OIDC_CLIENT_SECRET" $secret "oidc-client-secret" true) }}
{{- if eq $service "bidding" }}
{{ include "coursebid.fromSecret" (list "COURSEBID_SMTP_URL" $secret "smtp-url" true) }}
{{- end }}
{{- $_ := set $settings "COURSEBID_ADMIN_URL" (include "coursebid.url" (list $root "admin")) }}
{{- $_ := set $settings "COURSEBID_BIDDING_URL" (include "coursebid.url" (list $root "bidding")) }}
{{- if $values.ingress.enabled }}
{{- $_ := set $settings "COURSEBID_TRUSTED_PROXIES" $values.ingress.trustedProxies }}
{{- end }}
{{- end }}
{{- range $name, $value := mergeOverwrite $settings $values.settings (get $values $service).settings }}
{{- /* JSON keeps 1000000 from becoming 1e+06, and $$ keeps Kubernetes from expanding $(NAME). */}}
- name: {{ quote $name }}
  value: {{ kindIs "string" $value | ternary $value (toJson $value) | replace "$" "$$" | quote }}
{{- end }}
{{- end }}

{{- define "coursebid.databaseEnvironment" -}}
- {name: COURSEBID_MIGRATE_ON_START, value: "false"}
{{- if .Values.postgres.existingSecret }}
{{ include "coursebid.fromSecret" (list "COURSEBID_DATABASE_URL" .Values.postgres.existingSecret "url" false) }}
{{- else }}
{{ include "coursebid.fromSecret" (list "POSTGRES_PASSWORD" (include "coursebid.generated" .) "postgres-password" false) }}
- name: COURSEBID_DATABASE_URL
  value: postgresql://coursebid:$(POSTGRES_PASSWORD)@{{ include "coursebid.name" (list . "postgres") }}:5432/coursebid?sslmode=disable
{{- end }}
{{- end }}

{{- define "coursebid.natsEnvironment" -}}
{{- $nats := .Values.nats -}}
{{- if $nats.existingSecret -}}
{{ include "coursebid.fromSecret" (list "COURSEBID_NATS_URL" $nats.existingSecret "url" false) }}
{{- else -}}
{{- /* Optional, since on a first install the migration hook runs before this Secret exists. */ -}}
{{ include "coursebid.fromSecret" (list "NATS_TOKEN" (include "coursebid.generated" .) "nats-token" true) }}
- name: COURSEBID_NATS_URL
  value: nats://$(NATS_TOKEN)@{{ include "coursebid.name" (list . "nats") }}:4222
{{- end }}
{{- if $nats.caSecret }}
- {name: COURSEBID_NATS_CA_FILE, value: /etc/coursebid/nats-ca/ca.crt}
{{- end }}
{{- if $nats.clientSecret }}
- {name: COURSEBID_NATS_CERT_FILE, value: /etc/coursebid/nats-client/tls.crt}
- {name: COURSEBID_NATS_KEY_FILE, value: /etc/coursebid/nats-client/tls.key}
{{- end }}
{{- if $nats.credsSecret }}
- {name: COURSEBID_NATS_CREDS_FILE, value: /etc/coursebid/nats-creds/user.creds}
{{- end }}
{{- end }}
