"""What a finished auction did for its students: measures, charts, a report and research tables."""
