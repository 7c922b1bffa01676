"""What the services have in common: the auction model, events, and the frame of a service."""
