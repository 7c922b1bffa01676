# Prometheus alert rules. The chart wraps them in a PrometheusRule; elsewhere, list this file under
# rule_files, and name the scrape jobs coursebid-admin, coursebid-auctioneer and so on.
groups:
  - name: coursebid
    rules:
      - alert: CoursebidServiceDown
        # A service with no pod at all has no series.
        expr: >-
          max by (namespace, job) (up{job=~"coursebid-.*"}) == 0
          or absent(up{job="coursebid-admin"}) or absent(up{job="coursebid-auctioneer"})
          or absent(up{job="coursebid-bidding"}) or absent(up{job="coursebid-solver"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No replica of {{ $labels.job }} answers.
      - alert: CoursebidDatabaseUnreachable
        expr: min by (namespace, job) (coursebid_database_up) == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.job }} cannot reach PostgreSQL, so its callers get 503."
      - alert: CoursebidNatsUnreachable
        expr: min by (namespace, job) (coursebid_nats_connected) == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.job }} cannot reach NATS. Bids are taken, but no round can end."
      - alert: CoursebidSubmissionsFailing
        expr: sum by (namespace) (increase(coursebid_submissions_total{outcome="failed"}[5m])) > 0
        labels: {severity: critical}
        annotations:
          summary: Submissions could not be stored. If a deadline is near, have the round extended.
      - alert: CoursebidSubmissionsSlow
        expr: >-
          histogram_quantile(0.99, sum by (namespace, le) (rate(
          coursebid_http_request_seconds_bucket{method="PUT", route="/v1/auctions/{id}/submission"}[2m]
          ))) > 0.5
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: One submission in a hundred takes over half a second. Add bidding replicas.
      - alert: CoursebidRequestsFailing
        # A route's first 500 starts a new series, which shows no increase.
        expr: >-
          count by (namespace, job) (
          increase(coursebid_http_requests_total{status="500"}[5m]) > 0
          or (coursebid_http_requests_total{status="500"}
          unless coursebid_http_requests_total{status="500"} offset 5m))
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.job }} answers with 500. Its log says where, under 'request failed'."
      - alert: CoursebidOutboxLagging
        expr: max by (namespace, job) (coursebid_outbox_lag_seconds) > 120
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: An event from {{ $labels.job }} is not confirmed. See its /v1/events/waiting.
      - alert: CoursebidEventSetAside
        expr: max by (namespace, job) (coursebid_events_set_aside) > 0
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.job }} cannot handle an event. See its /v1/events/set-aside."
      - alert: CoursebidRoundOverdue
        expr: time() - max by (namespace, auction) (coursebid_round_closes_at_seconds) > 60
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: A round of {{ $labels.auction }} has not closed at its deadline.
      - alert: CoursebidRoundStuck
        expr: >-
          max by (namespace, auction, round, state)
          (coursebid_round_state{state=~"opening|solving|finishing"})
        for: 15m
        labels: {severity: critical}
        annotations:
          summary: Round {{ $labels.round }} of {{ $labels.auction }} is still {{ $labels.state }}.
      - alert: CoursebidRoundNeedsAttention
        expr: max by (namespace, auction, round) (coursebid_round_state{state="needs_attention"})
        labels: {severity: critical}
        annotations:
          summary: Round {{ $labels.round }} of {{ $labels.auction }} waits for a person, and says why.
      - alert: CoursebidSolveFailed
        expr: sum by (namespace) (increase(coursebid_solves_total{outcome="failed"}[30m])) > 0
        labels: {severity: warning}
        annotations:
          summary: A solve crashed, hung or ran out of memory. The auction's audit log says which.
      - alert: CoursebidSolveGapWide
        expr: >-
          sum by (namespace) (increase(coursebid_solve_gap_ratio_count[1h]))
          - sum by (namespace) (increase(coursebid_solve_gap_ratio_bucket{le="0.05"}[1h])) > 0.5
        labels: {severity: info}
        annotations:
          summary: A round's winners may be over 5% short of the best. Raise solve_seconds.
