# Each value is described in docs/deployment.md. With none set, the chart installs a trial.

image:
  repository: coursebid
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

existingSecret: ""
settings: {}
maintenance: false

postgres:
  existingSecret: ""
  tlsSecret: ""
  trial:
    image: postgres:16-alpine
    storage: 8Gi
    storageClass: ""
    resources:
      requests: {cpu: 250m, memory: 512Mi}
      limits: {memory: 2Gi}

nats:
  existingSecret: ""
  caSecret: ""
  clientSecret: ""
  credsSecret: ""
  trial:
    image: nats:2.15-alpine
    resources:
      requests: {cpu: 50m, memory: 128Mi}
      limits: {memory: 1Gi}

admin:
  replicas: 2
  settings: {}
  egressPorts: [443, 4222, 4318, 5432]
  resources:
    requests: {cpu: 250m, memory: 512Mi}
    limits: {memory: 2Gi}

auctioneer:
  replicas: 2
  settings: {}
  egressPorts: [443, 4222, 4318, 5432]
  resources:
    requests: {cpu: 100m, memory: 256Mi}
    limits: {memory: 1Gi}

bidding:
  replicas: 2
  settings: {}
  egressPorts: [25, 443, 465, 587, 4222, 4318, 5432]
  resources:
    requests: {cpu: 500m, memory: 512Mi}
    limits: {memory: 1536Mi}
  autoscaling:
    enabled: true
    maxReplicas: 6
    cpuPercent: 70

solver:
  replicas: 1
  settings:
    # Two solves, of a round and of a what-if, must fit under the memory limit together.
    COURSEBID_SOLVE_MEMORY_MB: 1800
  egressPorts: [4222, 4318]
  resources:
    requests: {cpu: "1", memory: 1Gi}
    limits: {memory: 4Gi}
  autoscaling:
    enabled: false
    maxReplicas: 4
    natsMonitor: ""
    natsAccount: $G

ingress:
  enabled: false
  className: ""
  hosts:
    admin: ""
    bidding: ""
    auctioneer: ""
  https: true
  tlsSecret: ""
  trustedProxies: 10.0.0.0/8,172.16.0.0/12,192.168.0.0/16
  annotations:
    nginx.ingress.kubernetes.io/proxy-body-size: 64m
    nginx.ingress.kubernetes.io/proxy-buffering: "off"
    nginx.ingress.kubernetes.io/proxy-read-timeout: "3600"

networkPolicy:
  enabled: true
  callers: []
  monitors:
    - namespaceSelector:
        matchLabels: {kubernetes.io/metadata.name: monitoring}
    - namespaceSelector:
        matchLabels: {kubernetes.io/metadata.name: keda}

monitoring:
  serviceMonitor: false
  alerts: false
  labels: {}

pods:
  user: 10001
  annotations: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}
