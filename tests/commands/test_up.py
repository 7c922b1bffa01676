import re
import signal
import socket

import httpx
import pytest

from coursebid import Unavailable
from coursebid.stack.ports import free_ports
from coursebid.stack.wheels import server_package
from tests.campus import course, eventually, ok
from tests.commands.running import alive, family, run, started


def admin(port, token, method, path, **options):
    url, headers = f"http://127.0.0.1:{port}{path}", {"Authorization": f"Bearer {token}"}
    return ok(httpx.request(method, url, headers=headers, trust_env=False, **options))


def test_data_and_token_outlive_a_restart_and_no_process_outlives_the_launcher(tmp_path):
    port = free_ports(3)
    up = ("up", "--data", tmp_path / "my data", "--port", port)
    with started(*up, until="Ready") as (process, printed):
        token = re.search(r"token: (\w+)", printed)[1]
        made = admin(port, token, "POST", "/v1/auctions", json={"courses": [course("a")]})
        second = run("up", "--data", tmp_path / "my data", "--port", free_ports(3))
        assert (second.returncode, "another coursebid" in second.stderr) == (2, True)
        children = family(process)
        assert {"postgres", "nats-server"} <= {child.name() for child in children}
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0
        assert alive(children) == []

    with started(*up, until="Ready") as (process, printed):
        assert token not in printed
        assert admin(port, token, "GET", f"/v1/auctions/{made['id']}")["stage"] == "draft"
        children = family(process)
        process.kill()
        eventually(lambda: not alive(children))


def test_given_a_database_and_nats_it_starts_neither(tmp_path, stack):
    # The same database, so these services join the shared stack as replicas.
    names = ("DATABASE_URL", "NATS_URL", "SECRET")
    given = {f"COURSEBID_{name}": stack.settings[f"COURSEBID_{name}"] for name in names}
    port = free_ports(3)
    up = ("up", "--data", tmp_path, "--port", port)
    with started(*up, until="Ready", COURSEBID_ADMIN_TOKEN="mine", **given) as (process, printed):
        children = family(process)
        assert not {"postgres", "nats-server"} & {child.name() for child in children}
        assert "token:" not in printed
        made = admin(port, "mine", "POST", "/v1/auctions", json={"courses": [course("a")]})
        shared_port, token = stack.processes["admin"].port, stack.addresses.admin_token
        assert admin(shared_port, token, "GET", f"/v1/auctions/{made['id']}")["stage"] == "draft"
        process.terminate()
        assert process.wait(60) == 0
        assert alive(children) == []


def test_a_taken_port_is_named(tmp_path):
    port = free_ports(3)
    with socket.create_server(("127.0.0.1", port + 1)):
        done = run("up", "--data", tmp_path / "data", "--port", port)
    assert done.returncode == 2
    assert f"Port {port + 1}, for the bidding service, is taken" in done.stderr
    assert not (tmp_path / "data").exists()


def test_an_installation_without_the_servers_says_what_to_give_instead():
    with pytest.raises(Unavailable, match="--database-url"):
        server_package("no-such-server")
