"""What an operator sees of a running service: metrics, traces, and events that were set aside."""
