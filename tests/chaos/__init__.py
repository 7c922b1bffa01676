"""Faults, races, and the proof that the tests notice a missing guard."""
