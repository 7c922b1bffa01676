"""Spans that follow an event from the transaction that wrote it to each one that handles it.

Without a collector, the tracer is OpenTelemetry's own stand-in, which records nothing.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from opentelemetry import trace
from opentelemetry.trace.propagation.tracecontext import TraceContextTextMapPropagator

from coursebid_shared.events.event import Event

TRACE_HEADER = "traceparent"

_tracer = trace.get_tracer("coursebid")
_propagator = TraceContextTextMapPropagator()


@contextmanager
def exporting(service: str, collector: object) -> Iterator[None]:
    """Sends the process's spans to the collector at that URL, if any, and the last on leaving."""
    if not collector:
        yield
        return
    from coursebid_shared.telemetry.export import provider_for

    provider = provider_for(service, str(collector))
    trace.set_tracer_provider(provider)
    try:
        yield
    finally:
        provider.shutdown()


def sending(event: Event) -> str | None:
    """Marks that the event was written, and returns the header that ties its handling to this."""
    with _span(f"send {event.kind()}", trace.SpanKind.PRODUCER):
        describe_event(event)
        carrier: dict[str, str] = {}
        _propagator.inject(carrier)
        return carrier.get(TRACE_HEADER)


@contextmanager
def processing(kind: str, headers: Mapping[str, str] | None) -> Iterator[None]:
    with _span(f"process {kind}", trace.SpanKind.CONSUMER, headers):
        yield


def describe_event(event: Event) -> None:
    """Lets an operator find the current span by auction and round."""
    if (span := trace.get_current_span()).is_recording():
        span.set_attributes({"messaging.system": "nats", "messaging.message.id": event.id})
        for name in ("auction", "round", "attempt"):
            if (value := getattr(event, name, None)) is not None:
                span.set_attribute(f"coursebid.{name}", value)


def mark_failed(cause: str) -> None:
    trace.get_current_span().set_status(trace.StatusCode.ERROR, cause)


@contextmanager
def _span(
    name: str, kind: trace.SpanKind, headers: Mapping[str, str] | None = None
) -> Iterator[None]:
    parent = _propagator.extract(headers) if headers else None
    # An error's text may quote a bid, so only its type is kept.
    with _tracer.start_as_current_span(
        name, parent, kind, record_exception=False, set_status_on_exception=False
    ):
        try:
            yield
        except Exception as error:
            mark_failed(type(error).__name__)
            raise
