"""Each way of signing in to NATS, against a real server that demands it."""

import asyncio
import base64
import json
import os
from urllib.parse import quote

import nkeys
import pytest
from structlog.testing import capture_logs

from coursebid_shared.errors import BadInput
from coursebid_shared.events.rounds import PointsWithdrawn
from coursebid_shared.loops import running, wait_until
from coursebid_shared.messaging.bus import EVENTS, Bus
from coursebid_shared.settings import ProcessSettings
from tests.operation.servers import certificates, nats_server, strict_nats_server

PASSWORD = "p@ss,w/rd:#%"
SIGN_IN = f"coursebid:{quote(PASSWORD, safe='')}"


@pytest.fixture(scope="module")
def pems(tmp_path_factory):
    return certificates(tmp_path_factory.mktemp("tls"))


@pytest.fixture(scope="module")
def strict(pems):
    """Settings that the server accepts."""
    with strict_nats_server(pems, PASSWORD) as port:
        yield {
            "nats_url": f"tls://{SIGN_IN}@127.0.0.1:{port}",
            "nats_ca_file": pems / "ca.crt",
            "nats_cert_file": pems / "client.crt",
            "nats_key_file": pems / "client.key",
        }


async def events_stored_after_one(**settings):
    bus = Bus(ProcessSettings(**settings))
    async with asyncio.timeout(20):
        await bus.connect()
        await bus.publish(PointsWithdrawn(auction="a"))
        stored = (await bus.jetstream.stream_info(EVENTS)).state.messages
    await bus.close()
    return stored


async def logged_refusal(**settings):
    bus = Bus(ProcessSettings(**settings))
    with capture_logs() as logged:

        async def complained():
            return bool(logged)

        async with running(bus.connect()):
            assert await wait_until(complained, 20)
            assert not bus.client.is_connected
    return logged[0]["cause"]


async def test_events_pass_over_mutual_tls_with_a_password_of_any_characters(strict):
    assert await events_stored_after_one(**strict) == 1


async def test_a_server_that_another_authority_vouches_for_is_refused(strict, pems):
    cause = await logged_refusal(**{**strict, "nats_ca_file": pems / "stranger.crt"})
    assert "certificate verify failed" in cause


async def test_a_wrong_password_is_logged_as_such_and_is_not_quoted(strict):
    url = strict["nats_url"].replace(SIGN_IN, "coursebid:guess")
    cause = await logged_refusal(**{**strict, "nats_url": url})
    assert "Authorization Violation" in cause
    assert "guess" not in cause


async def test_tls_never_falls_back_to_plain_text(tmp_path):
    with nats_server(tmp_path) as port:
        assert await logged_refusal(nats_url=f"tls://127.0.0.1:{port}")


async def test_a_creds_file_signs_in_to_an_account(tmp_path):
    operator, account, system, user = (
        nkeys.from_seed(nkeys.encode_seed(os.urandom(32), getattr(nkeys, f"PREFIX_BYTE_{kind}")))
        for kind in ("OPERATOR", "ACCOUNT", "ACCOUNT", "USER")
    )
    unlimited = {"subs": -1, "data": -1, "payload": -1}
    limits = {**unlimited, "conn": -1, "disk_storage": -1, "streams": -1, "consumer": -1}
    config = f"""
        operator: {jwt(operator, operator, type="operator")}
        system_account: {system.public_key.decode()}
        resolver: MEMORY
        resolver_preload: {{
            {system.public_key.decode()}: {jwt(operator, system, type="account")}
            {account.public_key.decode()}: {jwt(operator, account, type="account", limits=limits)}
        }}"""
    creds = tmp_path / "user.creds"
    creds.write_text(
        f"-----BEGIN NATS USER JWT-----\n{jwt(account, user, type='user', **unlimited)}\n"
        "------END NATS USER JWT------\n\n"
        f"-----BEGIN USER NKEY SEED-----\n{user.seed.decode()}\n------END USER NKEY SEED------\n"
    )
    with nats_server(tmp_path, config) as port:
        url = f"nats://127.0.0.1:{port}"
        assert "Authorization Violation" in await logged_refusal(nats_url=url)
        assert await events_stored_after_one(nats_url=url, nats_creds_file=creds) == 1


def jwt(issuer, subject, **claims):
    def encoded(data):
        return base64.urlsafe_b64encode(data).rstrip(b"=")

    names = {"iss": issuer.public_key.decode(), "sub": subject.public_key.decode()}
    parts = ({"typ": "JWT", "alg": "ed25519-nkey"}, {**names, "nats": {**claims, "version": 2}})
    signed = b".".join(encoded(json.dumps(part).encode()) for part in parts)
    return (signed + b"." + encoded(issuer.sign(signed))).decode()


@pytest.mark.parametrize(
    ("setting", "value"),
    [
        ("nats_url", "http://hush@127.0.0.1"),
        ("nats_url", "nats://hush@127.0.0.1:port"),
        ("nats_url", "nats://hush@127.0.0.1,"),
        ("nats_ca_file", __file__),
        ("nats_cert_file", __file__),
        ("nats_key_file", __file__),
        ("nats_creds_file", nkeys.__file__),
    ],
)
def test_a_faulty_setting_stops_the_start_and_is_named(setting, value):
    with pytest.raises(BadInput, match=f"COURSEBID_{setting.upper()}") as refusal:
        Bus(ProcessSettings(**{"nats_url": "nats://127.0.0.1", setting: value}))
    assert "hush" not in str(refusal.value)
