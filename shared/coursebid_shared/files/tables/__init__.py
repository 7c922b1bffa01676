"""Makes an auction's records of its tables."""
