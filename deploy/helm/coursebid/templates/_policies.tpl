{{/* Egress rules for DNS and a list of TCP ports. OpenShift's DNS pods listen on 5353. */}}
{{- define "coursebid.egress" -}}
egress:
  - ports:
      {{- range list 53 5353 }}
      - {port: {{ . }}, protocol: UDP}
      - {port: {{ . }}}
      {{- end }}
      {{- range . }}
      - {port: {{ . }}}
      {{- end }}
{{- end }}

{{/* The spec for a pod that nobody calls. Takes (list $ COMPONENT PORTS). */}}
{{- define "coursebid.outwardOnly" -}}
podSelector:
  matchLabels:
    {{- include "coursebid.selector" (initial .) | nindent 4 }}
policyTypes: [Ingress, Egress]
{{ include "coursebid.egress" (last .) }}
{{- end }}
