"""An example auction among simulated students."""
