{{- if not .Values.nats.existingSecret }}
{{- $this := list . "nats" }}
apiVersion: v1
kind: Service
metadata:
  {{- include "coursebid.metadata" $this | nindent 2 }}
spec:
  selector:
    {{- include "coursebid.selector" $this | nindent 4 }}
  ports:
    - {name: nats, port: 4222, targetPort: nats}
    - {name: monitor, port: 8222, targetPort: monitor}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "coursebid.metadata" $this | nindent 2 }}
spec:
  # Two servers at once would each hear only some of the services.
  strategy: {type: Recreate}
  selector:
    matchLabels:
      {{- include "coursebid.selector" $this | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "coursebid.selector" $this | nindent 8 }}
    spec:
      {{- include "coursebid.pod" (list . .Values.pods.user) | nindent 6 }}
      containers:
        - name: nats
          image: {{ quote .Values.nats.trial.image }}
          {{- include "coursebid.restricted" . | nindent 10 }}
          args: [--jetstream, --store_dir=/data, --port=4222, --http_port=8222, "--auth=$(NATS_TOKEN)"]
          env:
            {{- include "coursebid.fromSecret" (list "NATS_TOKEN" (include "coursebid.generated" .) "nats-token" false) | nindent 12 }}
          ports:
            - {name: nats, containerPort: 4222}
            - {name: monitor, containerPort: 8222}
          readinessProbe:
            httpGet: {path: /healthz, port: monitor}
            periodSeconds: 5
          resources:
            {{- toYaml .Values.nats.trial.resources | nindent 12 }}
          volumeMounts:
            - {name: data, mountPath: /data}
      volumes:
        # Whatever NATS loses is sent again from PostgreSQL.
        - {name: data, emptyDir: {}}
{{- end }}
