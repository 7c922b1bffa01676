"""Judging proposed winners, and the results that were committed."""
