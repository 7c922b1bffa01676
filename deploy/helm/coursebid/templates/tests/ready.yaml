apiVersion: v1
kind: Pod
metadata:
  {{- include "coursebid.metadata" (list . "test") | nindent 2 }}
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  {{- include "coursebid.pod" (list . .Values.pods.user) | nindent 2 }}
  restartPolicy: Never
  containers:
    - name: test
      {{- include "coursebid.image" . | nindent 6 }}
      command:
        - python
        - -c
        - |
          import sys
          from urllib.request import urlopen
          for url in sys.argv[1:]:
              urlopen(f"{url}/readyz", timeout=10)
              if b"coursebid_nats_connected 1.0" not in urlopen(f"{url}/metrics", timeout=10).read():
                  sys.exit(f"{url} does not reach NATS.")
              print(url, "is ready.")
      args:
        {{- range $service := list "admin" "auctioneer" "bidding" "solver" }}
        - http://{{ include "coursebid.name" (list $ $service) }}:80
        {{- end }}
      resources:
        requests: {cpu: 10m, memory: 32Mi}
        limits: {memory: 128Mi}
