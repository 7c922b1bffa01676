"""Where each auction stands, for Prometheus."""
