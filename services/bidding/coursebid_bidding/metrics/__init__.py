"""What the bidding service counts for Prometheus."""
