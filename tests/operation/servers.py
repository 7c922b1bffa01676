"""Servers on loopback that the tests set up for themselves."""

import gzip
import subprocess
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

from opentelemetry.proto.collector.trace.v1.trace_service_pb2 import ExportTraceServiceRequest

from coursebid.stack import nats
from coursebid.stack.ports import HOST, answers, free_ports
from tests.campus import eventually


@contextmanager
def nats_server(folder, config=""):
    """Yields the port."""
    port, file = free_ports(), folder / "nats.conf"
    file.write_text(config)
    command = [nats.binary(), "-c", file, "-a", HOST, "-p", str(port), "-js", "-sd", folder]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as server:
        try:
            eventually(lambda: answers(port), 10)
            yield port
        finally:
            server.kill()


@contextmanager
def collector():
    """Takes OTLP over HTTP. Yields its URL, the spans so far, and the bytes that brought them."""
    seen = SimpleNamespace(url="", spans=[], raw=[])

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            body = self.rfile.read(int(self.headers["Content-Length"]))
            if self.headers["Content-Encoding"] == "gzip":
                body = gzip.decompress(body)
            if self.path == "/v1/traces":
                seen.raw.append(body)
                seen.spans.extend(_spans(body))
            self.send_response(200)
            self.send_header("Content-Length", "0")
            self.end_headers()

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer((HOST, 0), Handler) as server:
        seen.url = f"http://{HOST}:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.05,)).start()
        try:
            yield seen
        finally:
            server.shutdown()


def _spans(body):
    return [
        SimpleNamespace(
            service=_values(group.resource.attributes)["service.name"].removeprefix("coursebid-"),
            name=span.name,
            id=span.span_id,
            parent=span.parent_span_id,
            trace=span.trace_id.hex(),
            attributes=_values(span.attributes),
        )
        for group in ExportTraceServiceRequest.FromString(body).resource_spans
        for scope in group.scope_spans
        for span in scope.spans
    ]


def _values(attributes):
    return {a.key: getattr(a.value, a.value.WhichOneof("value")) for a in attributes}
