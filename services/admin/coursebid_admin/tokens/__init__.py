"""Tokens and one-time links: giving them out, listing them, and revoking them."""
