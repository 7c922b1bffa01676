"""Reads a request's body within its allowance, and refuses JSON that could be read two ways."""

import asyncio

from starlette.datastructures import Headers
from starlette.requests import ClientDisconnect
from starlette.types import Receive

from coursebid_shared.errors import BadInput, CoursebidError, Problem, TooLarge
from coursebid_shared.files.json_text import parse_json
from coursebid_shared.http.limits import KIB, MIB, Allowance

SECONDS_TO_ARRIVE = 300
_CHECKED_IN_A_THREAD_FROM = 256 * KIB


class TooSlow(CoursebidError):
    title = "Too slow"
    http_status = 408


async def read(receive: Receive, headers: Headers, allowance: Allowance) -> bytes:
    stated = headers.get("content-length", "")
    if stated.isdecimal() and int(stated) > allowance.size:
        raise _too_large(allowance)
    try:
        async with asyncio.timeout(SECONDS_TO_ARRIVE):
            body = await _gather(receive, allowance)
    except TimeoutError:
        raise TooSlow(f"The body did not arrive within {SECONDS_TO_ARRIVE} seconds.") from None
    media_type = headers.get("content-type", "").partition(";")[0].strip().lower()
    if body and media_type.endswith("json"):
        if len(body) < _CHECKED_IN_A_THREAD_FROM:
            _check_json(body, allowance)
        else:
            await asyncio.to_thread(_check_json, body, allowance)
    elif media_type.endswith("urlencoded") and len(body) > MIB:
        raise TooLarge("A form may be at most 1 MiB. Send files as multipart/form-data.")
    return body


async def _gather(receive: Receive, allowance: Allowance) -> bytes:
    chunks, size = [], 0
    while True:
        message = await receive()
        if message["type"] == "http.disconnect":
            raise ClientDisconnect
        chunks.append(message.get("body", b""))
        size += len(chunks[-1])
        if size > allowance.size:
            raise _too_large(allowance)
        if not message.get("more_body"):
            return b"".join(chunks)


def _check_json(body: bytes, allowance: Allowance) -> None:
    try:
        body.decode()
    except UnicodeDecodeError as error:
        raise BadInput([Problem("is not UTF-8.", place=f"body, byte {error.start}")]) from None
    if b"\0" in body:
        raise BadInput([Problem("is not UTF-8.", place="body")])
    _count_parts(body, allowance)
    parse_json(body, "body")


def _count_parts(body: bytes, allowance: Allowance) -> None:
    """By brackets and commas. Those within text count too, for which the limits leave room."""
    if sum(map(body.count, b"[]{}")) > 2 * allowance.containers:
        raise TooLarge(f"The body may hold at most {allowance.containers:,} lists and objects.")
    if body.count(b",") >= allowance.values:
        raise TooLarge(f"The body may hold at most {allowance.values:,} values.")


def _too_large(allowance: Allowance) -> TooLarge:
    size = (
        f"{allowance.size // MIB} MiB" if allowance.size >= MIB else f"{allowance.size // KIB} KiB"
    )
    return TooLarge(f"The body may be at most {size}.")
