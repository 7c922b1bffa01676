"""ETag and If-Match, for resources that count their changes."""

import re

from coursebid_shared.errors import StaleEdit

_TAG = re.compile(r'(?:W/)?"?([0-9]{1,9})"?')


def etag(version: int) -> str:
    return f'"{version}"'


def version_in(if_match: str | None) -> int | None:
    """The version that an edit is based on, or None where any will do."""
    if if_match is None or if_match.strip() == "*":
        return None
    if match := _TAG.fullmatch(if_match.strip()):
        return int(match[1])
    raise StaleEdit("If-Match is not an ETag of ours. Send the ETag that you last received.")
