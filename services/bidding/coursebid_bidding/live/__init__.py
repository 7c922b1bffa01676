"""Standings and the state of the round, as server-sent events."""
