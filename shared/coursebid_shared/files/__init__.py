"""Auctions and results as files."""

from coursebid_shared.files.disk import load, load_result

__all__ = ["load", "load_result"]
