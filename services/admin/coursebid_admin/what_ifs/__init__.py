"""Questions to the solver workers about the latest snapshot. They change nothing."""
