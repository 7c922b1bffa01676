"""Tokens for students."""
