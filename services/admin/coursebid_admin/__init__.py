"""The administrator's agent: catalogue, roster, limits, the checker and committed results."""
