"""Servers on loopback that the tests set up for themselves."""

import asyncio
import gzip
import socketserver
import ssl
import subprocess
import threading
from contextlib import closing, contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace
from urllib.parse import urlsplit
from uuid import uuid4

import asyncpg
import trustme
from opentelemetry.proto.collector.trace.v1.trace_service_pb2 import ExportTraceServiceRequest

from coursebid.backups.session import SCHEMAS, session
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
def old_nats_server():
    """Greets as NATS 2.9 does and answers pings. Yields the port, and the lines sent to it."""
    heard = []

    class Greeter(socketserver.StreamRequestHandler):
        def handle(self):
            self.wfile.write(b'INFO {"version": "2.9.10", "max_payload": 1048576}\r\n')
            for line in self.rfile:
                heard.append(line)
                if line.startswith(b"PING"):
                    self.wfile.write(b"PONG\r\n")

    with socketserver.ThreadingTCPServer((HOST, 0), Greeter) as server:
        server.daemon_threads = True
        threading.Thread(target=server.serve_forever).start()
        try:
            yield server.server_address[1], heard
        finally:
            server.shutdown()


def certificates(folder):
    """Writes an authority, a server and a client that it vouches for, and a second authority."""
    authority = trustme.CA()
    authority.cert_pem.write_to_path(folder / "ca.crt")
    trustme.CA().cert_pem.write_to_path(folder / "stranger.crt")
    for name, holder in (("server", HOST), ("client", "coursebid.example")):
        issued = authority.issue_cert(holder)
        issued.cert_chain_pems[0].write_to_path(folder / f"{name}.crt")
        issued.private_key_pem.write_to_path(folder / f"{name}.key")
    return folder


def strict_nats_server(pems, password):
    """One that wants TLS, a client's certificate and a password."""
    config = f"""
        tls {{ cert_file: "{pems}/server.crt", key_file: "{pems}/server.key"
               ca_file: "{pems}/ca.crt", verify: true }}
        authorization {{ user: coursebid, password: "{password}" }}"""
    return nats_server(pems, config)


def new_database(stack):
    """Its URL. As a campus would hand it out: the role owns three schemas and no more."""
    server, name = urlsplit(stack.settings["COURSEBID_DATABASE_URL"]), f"d{uuid4().hex}"

    async def make():
        admin = await asyncpg.connect(server.geturl())
        await admin.execute(f"CREATE ROLE {name} LOGIN PASSWORD '{name}'")
        await admin.execute(f"CREATE DATABASE {name}")
        await admin.close()
        admin = await asyncpg.connect(server.geturl(), database=name)
        for schema in SCHEMAS:
            await admin.execute(f"CREATE SCHEMA {schema} AUTHORIZATION {name}")
        await admin.close()

    asyncio.run(make())
    return f"postgresql://{name}:{name}@{server.hostname}:{server.port}/{name}?sslmode=disable"


def sql(url, statement):
    async def fetch():
        async with session(url, "READ WRITE") as database:
            return await database.raw.fetch(statement)

    return asyncio.run(fetch())


def balances(url):
    return dict(map(tuple, sql(url, "SELECT student, balance FROM bidding.accounts")))


@contextmanager
def tls_before_postgres(port, pems):
    """Yields a port that demands TLS and a client's certificate. The embedded server has no TLS."""
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH, cafile=pems / "ca.crt")
    context.load_cert_chain(pems / "server.crt", pems / "server.key")
    context.verify_mode = ssl.CERT_REQUIRED

    async def pipe(reader, writer):
        with closing(writer), suppress(OSError):
            while data := await reader.read(65536):
                writer.write(data)
                await writer.drain()

    async def serve(reader, writer):
        await reader.readexactly(8)  # The client asks for TLS.
        writer.write(b"S")
        await writer.start_tls(context)
        replies, requests = await asyncio.open_connection(HOST, port)
        await asyncio.gather(pipe(reader, requests), pipe(replies, writer))

    async def listen():
        async with await asyncio.start_server(serve, HOST, front):
            listening.set()
            await asyncio.to_thread(done.wait)

    front, listening, done = free_ports(), threading.Event(), threading.Event()
    threading.Thread(target=asyncio.run, args=(listen(),)).start()
    try:
        assert listening.wait(30)
        yield front
    finally:
        done.set()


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
