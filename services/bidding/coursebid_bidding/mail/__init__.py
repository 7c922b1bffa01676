"""Standings by email, where an SMTP server is configured."""
