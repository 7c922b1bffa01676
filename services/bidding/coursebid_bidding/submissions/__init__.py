"""Submissions, which stand from round to round until changed, and their sealing."""
