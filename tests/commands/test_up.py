import re
import signal
import socket

import httpx
import pytest

from coursebid import Unavailable
from coursebid.stack import launcher
from coursebid.stack.ports import free_ports
from tests.campus import course, eventually, ok
from tests.commands.running import alive, family, run, started
from tests.operation.servers import old_nats_server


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


def test_a_nats_that_is_too_old_or_away_is_named_and_not_used(monkeypatch):
    monkeypatch.setattr(launcher, "NATS_SECONDS", 2)
    with old_nats_server() as (port, heard):
        with launcher.Stack(settings={"COURSEBID_NATS_URL": f"nats://127.0.0.1:{port}"}) as stack:
            with pytest.raises(Unavailable, match=r"NATS 2\.9 is too old\. Use 2\.10 or later"):
                stack.wait_for_solver(print)
            solver = stack.processes["solver"]
            solver.stop()
            solver.options["env"]["COURSEBID_NATS_URL"] = f"nats://127.0.0.1:{free_ports()}"
            solver.start()
            with pytest.raises(Unavailable, match="NATS is not answering"):
                stack.wait_for_solver(print)
        assert heard
        assert not [line for line in heard if b"$JS.API" in line]
