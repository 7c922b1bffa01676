"""Tables as a response that a browser saves under a telling name."""

import asyncio
import re
import unicodedata
from collections.abc import Sequence
from typing import Any, Literal
from urllib.parse import quote

from fastapi import Response

from coursebid_shared.files.export import XLSX_TYPE, Table, to_csv, to_xlsx, to_zip

Format = Literal["csv", "xlsx", "zip"]

_MEDIA_TYPES = {"csv": "text/csv", "xlsx": XLSX_TYPE, "zip": "application/zip"}


def described_as(*formats: Format) -> dict[str, Any]:
    """The arguments of a route that answers with a file."""
    content: dict[str, Any] = {_MEDIA_TYPES[each]: {} for each in formats}
    return {"response_class": Response, "responses": {200: {"content": content}}}


async def tables_as(format: Format, tables: Sequence[Table], name: str) -> Response:
    """A CSV file holds the first table alone."""
    if format == "csv":
        content = await asyncio.to_thread(to_csv, tables[0])
    else:
        content = await asyncio.to_thread(to_xlsx if format == "xlsx" else to_zip, tables)
    return download(content, name, format)


def download(content: bytes, name: str, format: Format) -> Response:
    # From the end, where the name says what the file holds.
    words = "-".join(re.findall(r"\w+", unicodedata.normalize("NFC", name)))[-100:]
    plain = unicodedata.normalize("NFKD", words).encode("ascii", "ignore").decode()
    plain = "-".join(re.findall(r"\w+", plain))
    names = f"filename=\"{plain}.{format}\"; filename*=UTF-8''{quote(words)}.{format}"
    headers = {"Content-Disposition": f"attachment; {names}"}
    return Response(content, media_type=_MEDIA_TYPES[format], headers=headers)
