"""The students' agent: study plans, submissions, standings and the points ledger."""
