"""An event as it is stored and sent: JSON, in Zstandard if it is large."""

from cramjam import zstd

from coursebid_shared.events.event import Event

LARGEST_INLINE_BODY = 256 * 1024

_ZSTANDARD = b"\x28\xb5\x2f\xfd"


def encode(event: Event) -> bytes:
    """A round shrinks to a tenth, in less time than PostgreSQL and NATS would spend on the rest."""
    text = event.__pydantic_serializer__.to_json(event)
    return text if len(text) <= LARGEST_INLINE_BODY else bytes(zstd.compress(text, level=1))


def decode(body: bytes) -> bytes:
    return bytes(zstd.decompress(body)) if is_large(body) else body


def is_large(body: bytes) -> bool:
    return body.startswith(_ZSTANDARD)
