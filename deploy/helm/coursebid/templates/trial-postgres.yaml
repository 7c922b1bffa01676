{{- if not .Values.postgres.existingSecret }}
{{- $this := list . "postgres" }}
{{- $trial := .Values.postgres.trial }}
apiVersion: v1
kind: Service
metadata:
  {{- include "coursebid.metadata" $this | nindent 2 }}
spec:
  selector:
    {{- include "coursebid.selector" $this | nindent 4 }}
  ports:
    - {name: postgres, port: 5432, targetPort: postgres}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- include "coursebid.metadata" $this | nindent 2 }}
spec:
  serviceName: {{ include "coursebid.name" $this }}
  selector:
    matchLabels:
      {{- include "coursebid.selector" $this | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "coursebid.selector" $this | nindent 8 }}
    spec:
      {{- /* 70 is the user "postgres" of the Alpine image. */}}
      {{- include "coursebid.pod" (list . (and .Values.pods.user 70)) | nindent 6 }}
      containers:
        - name: postgres
          image: {{ quote $trial.image }}
          {{- include "coursebid.restricted" . | nindent 10 }}
          # The last two keep bids out of the log.
          args:
            - postgres
            - --max_connections=200
            - --log_error_verbosity=terse
            - --log_min_error_statement=panic
          env:
            - {name: POSTGRES_USER, value: coursebid}
            - {name: POSTGRES_DB, value: coursebid}
            - {name: PGDATA, value: /var/lib/postgresql/data/cluster}
            {{- include "coursebid.fromSecret" (list "POSTGRES_PASSWORD" (include "coursebid.generated" .) "postgres-password" false) | nindent 12 }}
          ports:
            - {name: postgres, containerPort: 5432}
          # Over TCP, which the server that first fills the volume does not listen on.
          readinessProbe:
            exec: {command: [pg_isready, -q, -h, 127.0.0.1, -U, coursebid]}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            {{- toYaml $trial.resources | nindent 12 }}
          volumeMounts:
            - {name: data, mountPath: /var/lib/postgresql/data}
            - {name: socket, mountPath: /var/run/postgresql}
            - {name: tmp, mountPath: /tmp}
            - {name: shm, mountPath: /dev/shm}
      volumes:
        - {name: socket, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
        # Parallel queries may need more than a container's 64 MB.
        - {name: shm, emptyDir: {medium: Memory}}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        {{- with $trial.storageClass }}
        storageClassName: {{ quote . }}
        {{- end }}
        resources:
          requests: {storage: {{ quote $trial.storage }}}
{{- end }}
