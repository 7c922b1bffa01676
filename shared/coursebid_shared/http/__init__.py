"""What the HTTP APIs have in common."""
