"""What each student won and lost in a round, and why."""
