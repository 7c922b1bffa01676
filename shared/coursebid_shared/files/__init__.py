"""Auctions and results as files, in the forms that people save them in."""

from coursebid_shared.files.disk import load, load_result
from coursebid_shared.files.previews import Preview, preview, preview_roster
from coursebid_shared.files.tables.choice import Source

__all__ = ["Preview", "Source", "load", "load_result", "preview", "preview_roster"]
