{{- range $service := list "admin" "auctioneer" "bidding" "solver" }}
{{- $this := list $ $service }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "coursebid.metadata" $this | nindent 2 }}
spec:
  selector:
    {{- include "coursebid.selector" $this | nindent 4 }}
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "coursebid.metadata" $this | nindent 2 }}
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      {{- include "coursebid.selector" $this | nindent 6 }}
{{- end }}
