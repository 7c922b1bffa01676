"""The student's agent: it recommends courses, proposes bids, and bids between rounds.

It knows its own student, the published course outcomes, and counts of at least five students.
"""
