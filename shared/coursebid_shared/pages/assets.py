"""Styles, scripts and images, read once and served from memory."""

import gzip
import hashlib
from collections.abc import Mapping
from pathlib import Path

from fastapi import Response

from coursebid_shared.errors import NotFound

_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_FOR_EVER = "public, max-age=31536000, immutable"


class Assets:
    """Addresses hold a digest of all the files, so a browser asks for each once a release."""

    def __init__(self, folders: Mapping[str, Path]) -> None:
        """`folders` maps the start of an address to the folder that is served there."""
        self._files = {
            prefix + file.relative_to(folder).as_posix(): file.read_bytes()
            for prefix, folder in folders.items()
            for file in sorted(folder.rglob("*"))
            if file.suffix in _TYPES
        }
        self._zipped = {path: gzip.compress(body) for path, body in self._files.items()}
        self.version = hashlib.sha256(repr(self._files).encode()).hexdigest()[:12]

    @property
    def scripts(self) -> list[str]:
        return [path for path in self._files if path.endswith(".js")]

    def response(self, version: str, path: str, accept_encoding: str) -> Response:
        if path not in self._files:
            raise NotFound("There is no such file.")
        # While replicas are upgraded one by one, a page may ask for another release's file.
        keep = _FOR_EVER if version == self.version else "no-store"
        headers = {"Cache-Control": keep, "Vary": "Accept-Encoding"}
        body = self._files[path]
        if "gzip" in accept_encoding:
            body, headers["Content-Encoding"] = self._zipped[path], "gzip"
        return Response(body, headers=headers, media_type=_TYPES[Path(path).suffix])
