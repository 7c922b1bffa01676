"""How a process proves itself to NATS, and NATS to it."""

import ssl
from typing import Any
from urllib.parse import unquote, urlsplit

from coursebid_shared.errors import BadInput, Problem
from coursebid_shared.settings import ProcessSettings


def connection_options(settings: ProcessSettings) -> dict[str, Any]:
    """Arguments for the client's `connect`. Faults show now, and not as endless reconnecting."""
    options = _servers_and_sign_in(settings.nats_url.get_secret_value())
    if settings.nats_ca_file or settings.nats_cert_file or settings.nats_key_file:
        options["tls"] = _tls(settings)
    if creds := settings.nats_creds_file:
        text = creds.read_text(errors="replace")
        if "BEGIN NATS USER JWT" not in text or "BEGIN USER NKEY SEED" not in text:
            raise _fault("CREDS_FILE", "holds no user JWT and seed, as a .creds file does.")
        options["user_credentials"] = str(creds)
    return options


def _servers_and_sign_in(urls: str) -> dict[str, Any]:
    """Taken apart here, since the client would not undo percent-encoding."""
    options: dict[str, Any] = {"servers": []}
    for text in map(str.strip, urls.split(",")):
        try:
            url = urlsplit(text if "://" in text else f"nats://{text}")
            valid = url.scheme in ("nats", "tls") and url.hostname and url.port != 0
        except ValueError:
            valid = False
        if not valid:
            raise _fault(
                "URL",
                "write nats://HOST:PORT or tls://HOST:PORT, with TOKEN@ or USER:PASSWORD@ "
                "(percent-encoded) before the host, and commas between servers.",
            )
        options["servers"].append(f"{url.scheme}://{url.netloc.rpartition('@')[2]}")
        if url.password is not None:
            options |= {"user": unquote(url.username or ""), "password": unquote(url.password)}
        elif url.username:
            options["token"] = unquote(url.username)
    return options


def _tls(settings: ProcessSettings) -> ssl.SSLContext:
    try:
        context = ssl.create_default_context(cafile=settings.nats_ca_file)
    except OSError:
        raise _fault("CA_FILE", "holds no certificate in PEM form that can be read.") from None
    if settings.nats_cert_file:
        try:
            context.load_cert_chain(settings.nats_cert_file, settings.nats_key_file, password="")
        except OSError:
            raise _fault(
                "CERT_FILE", "needs a certificate in PEM form, and its key without a password."
            ) from None
    elif settings.nats_key_file:
        raise _fault("KEY_FILE", "is of no use without COURSEBID_NATS_CERT_FILE.")
    return context


def _fault(setting: str, cause: str) -> BadInput:
    return BadInput([Problem(cause, place=f"COURSEBID_NATS_{setting}")])
