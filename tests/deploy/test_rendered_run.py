"""The rendered commands and environment must run an auction, on real servers."""

import subprocess
from contextlib import ExitStack
from urllib.parse import urlsplit

import httpx
import pytest

from coursebid.backups.embedded import start_database
from coursebid.stack import nats, postgres
from coursebid.stack.data_folder import DataFolder
from coursebid.stack.ports import HOST, free_ports
from coursebid_shared.messaging.bus import JOBS
from tests.campus import bid, course, eventually
from tests.deploy.helm import render
from tests.deploy.node import Node, passes
from tests.operation import servers

OWN_SERVERS = {
    "existingSecret": "keys",
    "postgres": {"existingSecret": "db", "tlsSecret": "tls"},
    "nats": {"existingSecret": "bus", "caSecret": "tls", "clientSecret": "tls"},
}
DATABASE_TLS = (
    "sslmode=verify-full&sslrootcert=/etc/coursebid/postgres/ca.crt"
    "&sslcert=/etc/coursebid/postgres/tls.crt&sslkey=/etc/coursebid/postgres/tls.key"
)


@pytest.fixture
def cleanup():
    with ExitStack() as cleanup:
        yield cleanup


def start_trial_postgres(node):
    """With the role and database that the trial's image would make from its environment."""
    env = node.variables(node.container("StatefulSet", "postgres"))
    assert env["POSTGRES_USER"] == postgres.USER
    folder = DataFolder(node.folder / "data", node.cleanup)
    (folder.path / "secrets" / "postgres").write_text(env["POSTGRES_PASSWORD"])
    url = start_database(folder, node.cleanup)
    create = f"CREATE DATABASE {env['POSTGRES_DB']}"
    subprocess.run([postgres.binaries(node.folder) / "psql", "-qc", create, url], check=True)
    node.ports["postgres"] = urlsplit(url).port


def start_trial_nats(node):
    """Returns its monitoring port."""
    pod, monitor = node.pod("Deployment", "nats"), free_ports()
    (container,), node.ports["nats"] = pod["containers"], free_ports()
    local = [f"--addr={HOST}", f"--port={node.ports['nats']}", f"--http_port={monitor}"]
    command = [nats.binary(), *container["args"], *local, f"--store_dir={node.folder}"]
    node.start(pod, command=command)
    eventually(lambda: passes(container["readinessProbe"], monitor))
    return monitor


def consumers_that_keda_sees(monitor, account):
    query = {"acc": account, "consumers": "true"}
    seen = httpx.get(f"http://{HOST}:{monitor}/jsz", params=query, trust_env=False).json()
    return {
        (stream["name"], consumer["name"])
        for found in seen["account_details"]
        for stream in found["stream_detail"]
        for consumer in stream.get("consumer_detail", [])
        if stream["name"] == JOBS
    }


def run_an_auction(campus):
    auction = campus.start([course("c")], ["a", "b"])
    auction.submit("a", bid("c", 30))
    auction.submit("b", bid("c", 20))
    assert auction.winners(auction.finish()) == {("a", "c")}
    assert (campus.points("a"), campus.points("b")) == (70, 100)


def test_a_trial_runs_an_auction_passes_helm_test_and_shows_keda_its_queues(tmp_path, cleanup):
    node = Node(render({"solver": {"autoscaling": {"enabled": True}}}), tmp_path, cleanup)
    start_trial_postgres(node)
    monitor = start_trial_nats(node)
    with node.services() as campus:
        run_an_auction(campus)
        assert node.start(node.pod("Pod", "test")).wait(60) == 0
        scaler = node.objects["ScaledObject", "solver"]
        triggers = [trigger["metadata"] for trigger in scaler["spec"]["triggers"]]
        named = {(trigger["stream"], trigger["consumer"]) for trigger in triggers}
        assert consumers_that_keda_sees(monitor, triggers[0]["account"]) == named
    assert node.start(node.pod("Pod", "test")).wait(60) != 0


def test_with_own_servers_over_tls_it_migrates_runs_backs_up_and_restores(stack, tmp_path, cleanup):
    pems = servers.certificates(tmp_path)
    plain = urlsplit(servers.new_database(stack))
    database_port = cleanup.enter_context(servers.tls_before_postgres(plain.port, pems))
    nats_port = cleanup.enter_context(servers.strict_nats_server(pems, "password"))
    database = f"{plain.username}:{plain.password}@{HOST}:{database_port}{plain.path}"
    files = {"ca.crt": "ca.crt", "tls.crt": "client.crt", "tls.key": "client.key"}
    secrets = {
        "keys": {"secret": "s" * 32, "admin-token": "t" * 32},
        "db": {"url": f"postgresql://{database}?{DATABASE_TLS}"},
        "bus": {"url": f"tls://coursebid:password@{HOST}:{nats_port}"},
        "tls": {key: (pems / name).read_text() for key, name in files.items()},
    }
    node = Node(render(OWN_SERVERS), tmp_path, cleanup, secrets)
    assert node.run_to_the_end([node.pod("Job", "migrate")], "containers") == [0, 0, 0]
    with node.services() as campus:
        run_an_auction(campus)
        admin, command = node.pod("Deployment", "admin"), ["coursebid", "backup", "-"]
        backup, _ = node.start(admin, command=command, stdout=subprocess.PIPE).communicate()

    servers.sql(plain.geturl(), "UPDATE bidding.accounts SET balance = 0")
    node.objects = render({**OWN_SERVERS, "maintenance": True})
    idle = node.pod("Deployment", "maintenance")
    command = ["coursebid", "restore", "-", "--replace"]
    restoring = node.start(idle, command=command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    assert b"Tokens and links still work" in restoring.communicate(backup)[0]
    assert servers.balances(plain.geturl()) == {campus.id("a"): 70, campus.id("b"): 100}
