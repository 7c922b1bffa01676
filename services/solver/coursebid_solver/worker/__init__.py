"""The stateless worker: takes jobs from NATS, and solves each in a child that it can kill."""
