"""Branch On Bids, and the stateless worker that runs it."""
