"""Compares ways of choosing an offering, on students whose true preferences are known."""
