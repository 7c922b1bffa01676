"""The administrator's agent: it forecasts demand and suggests a set-up, and applies nothing."""
