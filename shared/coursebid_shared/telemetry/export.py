"""Sends spans to an OpenTelemetry collector. Imported only where one is set, as it loads slowly."""

from importlib.metadata import version

from opentelemetry.context import Context
from opentelemetry.exporter.otlp.proto.http.trace_exporter import OTLPSpanExporter
from opentelemetry.sdk.resources import Resource
from opentelemetry.sdk.trace import Span, SpanProcessor, TracerProvider
from opentelemetry.sdk.trace.export import BatchSpanProcessor

# A collector that is down must not hold up a shutdown for long.
EXPORT_SECONDS = 2


class _WithoutAddresses(SpanProcessor):
    """A path or a query may hold a student's id or a sign-in code. The route says enough."""

    def on_start(self, span: Span, parent_context: Context | None = None) -> None:
        for name in ("url.path", "url.query"):
            if name in (span.attributes or {}):
                span.set_attribute(name, "REDACTED")


def provider_for(service: str, collector: str) -> TracerProvider:
    about = {"service.name": f"coursebid-{service}", "service.version": version("coursebid")}
    provider = TracerProvider(resource=Resource.create(about), shutdown_on_exit=False)
    exporter = OTLPSpanExporter(f"{collector.rstrip('/')}/v1/traces", timeout=EXPORT_SECONDS)
    provider.add_span_processor(_WithoutAddresses())
    provider.add_span_processor(BatchSpanProcessor(exporter))
    return provider
