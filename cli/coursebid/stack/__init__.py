"""The whole system on loopback: PostgreSQL, NATS and the four services, each a process."""
