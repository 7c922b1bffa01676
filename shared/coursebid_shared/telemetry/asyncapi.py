"""Prints the AsyncAPI document of the events, made from their models."""

import inspect
import json
import pkgutil
from importlib import import_module
from importlib.metadata import version
from typing import Any

from pydantic.json_schema import models_json_schema

from coursebid_shared import events
from coursebid_shared.events.event import Event, Job
from coursebid_shared.messaging import bodies, bus
from coursebid_shared.telemetry.traces import TRACE_HEADER

DESCRIPTION = (
    f"Events are in the JetStream stream {bus.EVENTS}, and jobs for a solver in {bus.JOBS}. "
    "One may arrive twice, late or out of order. A service that has handled an event publishes "
    "its id on coursebid.receipts.SENDER.RECEIVER, and until then the sender sends it again. "
    "The solver keeps nothing, so when its answer is lost the job is sent again."
)
HEADERS = {
    bus.ID_HEADER: "The event's id, which stays the same when it is sent again.",
    bus.OBJECT_HEADER: f"With a body over {bodies.LARGEST_INLINE_BODY:,} bytes the message is "
    f'empty, and this names the body in the object store "{bus.BUCKET}". There it is '
    "compressed with Zstandard.",
    bus.DIGEST_HEADER: "SHA-256 of a body as it is in the object store, in hexadecimal.",
    TRACE_HEADER: "W3C trace context, where traces are on.",
}


def event_kinds() -> list[type[Event]]:
    """Every event that has a sender, whichever module of the package defines it."""
    return [
        kind
        for found in pkgutil.walk_packages(events.__path__, f"{events.__name__}.")
        for kind in vars(import_module(found.name)).values()
        if inspect.isclass(kind) and kind.__module__ == found.name
        if issubclass(kind, Event) and hasattr(kind, "sender")
    ]


def document() -> dict[str, Any]:
    kinds = event_kinds()
    _, schemas = models_json_schema(
        [(kind, "serialization") for kind in kinds], ref_template="#/components/schemas/{model}"
    )
    headers = {
        "type": "object",
        "required": [bus.ID_HEADER],
        "properties": {
            name: {"type": "string", "description": text} for name, text in HEADERS.items()
        },
    }
    return {
        "asyncapi": "3.0.0",
        "info": {
            "title": "coursebid events",
            "version": version("coursebid"),
            "description": DESCRIPTION,
        },
        "defaultContentType": "application/json",
        "channels": {kind.kind(): _channel(kind) for kind in kinds},
        "operations": {name: body for kind in kinds for name, body in _operations(kind).items()},
        "components": {"schemas": {"Headers": headers, **schemas["$defs"]}},
    }


def _channel(kind: type[Event]) -> dict[str, Any]:
    name = kind.kind()
    message = {
        "name": name,
        "summary": inspect.cleandoc(kind.__doc__ or name).partition("\n")[0],
        "headers": {"$ref": "#/components/schemas/Headers"},
        "payload": {"$ref": f"#/components/schemas/{name}"},
    }
    if not issubclass(kind, Job):
        return {"address": f"coursebid.events.{name}", "messages": {name: message}}
    return {
        "address": kind.subjects().replace("*", "{key}"),
        "parameters": {"key": {"description": "A newer job replaces a queued one of its key."}},
        "messages": {name: message},
    }


def _operations(kind: type[Event]) -> dict[str, Any]:
    parts = [(kind.sender, "send"), *((receiver, "receive") for receiver in kind.receivers)]
    return {
        f"{service}-{action}s-{kind.kind()}": {
            "action": action,
            "channel": {"$ref": f"#/channels/{kind.kind()}"},
            "tags": [{"name": service}],
        }
        for service, action in parts
    }


if __name__ == "__main__":
    print(json.dumps(document(), indent=1))
