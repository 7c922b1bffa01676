"""The compiled search for exchanges. Like the solver's kernels, it allocates nothing."""
