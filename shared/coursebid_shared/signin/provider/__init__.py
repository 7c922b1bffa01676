"""OpenID Connect against the campus provider."""
