{{- /* What the values schema cannot say in words that help. */ -}}
{{- $nats := .Values.nats }}
{{- if and .Values.postgres.existingSecret (not .Values.existingSecret) }}
{{- fail "With your own PostgreSQL, set existingSecret to a Secret with the key \"secret\". The chart makes up secrets for a trial only." }}
{{- end }}
{{- if and (or $nats.caSecret $nats.clientSecret $nats.credsSecret) (not $nats.existingSecret) }}
{{- fail "The trial NATS has no TLS and no accounts. Set nats.existingSecret to use your own." }}
{{- end }}
{{- if and .Values.solver.autoscaling.enabled $nats.existingSecret (not .Values.solver.autoscaling.natsMonitor) }}
{{- fail "KEDA reads the queue from NATS's monitoring port. Set solver.autoscaling.natsMonitor to its HOST:PORT." }}
{{- end }}
{{- $hosts := .Values.ingress.hosts }}
{{- $named := values $hosts | compact }}
{{- if and .Values.ingress.enabled (or (not $hosts.admin) (not $hosts.bidding) (ne (len $named) (len (uniq $named)))) }}
{{- fail "Set ingress.hosts.admin and ingress.hosts.bidding. The services share paths, so each needs a host of its own." }}
{{- end }}
{{- range $service := list "bidding" "solver" }}
{{- $values := get $.Values $service }}
{{- if and $values.autoscaling.enabled (gt (int $values.replicas) (int $values.autoscaling.maxReplicas)) }}
{{- fail (printf "%s.replicas is above %s.autoscaling.maxReplicas. Raise that too." $service $service) }}
{{- end }}
{{- end }}
