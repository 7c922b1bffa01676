"""Plays the kubelet on loopback: the rendered commands and environment must run an auction.

Only addresses and folders are changed. PostgreSQL is a real server with the role and database
that the trial's image would make from its environment.
"""

import base64
import os
import re
import subprocess
import sys
from contextlib import ExitStack
from functools import partial
from types import SimpleNamespace
from urllib.parse import urlsplit

import httpx

from coursebid.backups.embedded import start_database
from coursebid.client import Addresses
from coursebid.stack import nats, postgres
from coursebid.stack.data_folder import DataFolder
from coursebid.stack.ports import HOST, answers, free_ports
from tests.campus import Campus, bid, course, eventually
from tests.commands.running import environment
from tests.deploy.helm import pod_of, render

SERVICES = ("admin", "bidding", "auctioneer", "solver")


class Node:
    def __init__(self, objects, cleanup):
        self.objects, self.cleanup = objects, cleanup
        self.ports = {name: free_ports() for name in (*SERVICES, "nats")}

    def container(self, kind, name):
        return pod_of(self.objects[kind, name])["containers"][0]

    def localised(self, text):
        """A Service's name and port become its stand-in's address."""
        for name, port in self.ports.items():
            service = self.objects["Service", name]
            address = f"{service['metadata']['name']}:{service['spec']['ports'][0]['port']}"
            text = text.replace(address, f"{HOST}:{port}")
        return text

    def variables(self, container):
        secret, found = self.objects["Secret", "generated"], {}
        for entry in container.get("env", []):
            if "value" in entry:
                found[entry["name"]] = self.localised(expanded(entry["value"], found))
                continue
            reference = entry["valueFrom"]["secretKeyRef"]
            assert reference["name"] == secret["metadata"]["name"]
            if reference["key"] in secret["data"] or not reference["optional"]:
                found[entry["name"]] = base64.b64decode(secret["data"][reference["key"]]).decode()
        return found

    def start(self, container, port=None, entrypoint=(), more=()):
        env = self.variables(container)
        written = container.get("command", []) + container["args"]
        command = [*entrypoint, *(self.localised(expanded(word, env)) for word in written), *more]
        if "COURSEBID_PORT" in env:
            env |= {"COURSEBID_HOST": HOST, "COURSEBID_PORT": str(port or free_ports())}
        path = f"{sys.prefix}/bin:{os.environ['PATH']}"
        process = subprocess.Popen(command, env=environment(**env, PATH=path, no_proxy=HOST))
        self.cleanup.enter_context(process)
        self.cleanup.callback(process.kill)
        return process


def expanded(text, variables):
    return re.sub(r"\$\$|\$\((\w+)\)", lambda m: variables[m[1]] if m[1] else "$", text)


def start_postgres(node, tmp_path):
    env = node.variables(node.container("StatefulSet", "postgres"))
    assert env["POSTGRES_USER"] == postgres.USER
    folder = DataFolder(tmp_path / "data", node.cleanup)
    (folder.path / "secrets" / "postgres").write_text(env["POSTGRES_PASSWORD"])
    url = start_database(folder, node.cleanup)
    create = f"CREATE DATABASE {env['POSTGRES_DB']}"
    subprocess.run([postgres.binaries() / "psql", "-qc", create, url], check=True)
    node.ports["postgres"] = urlsplit(url).port


def probe(container, kind, port):
    url = f"http://{HOST}:{port}{container[kind]['httpGet']['path']}"
    return answers(port) and httpx.get(url, trust_env=False, timeout=30).is_success


def test_a_trial_installation_runs_an_auction_and_passes_helm_test(tmp_path):
    with ExitStack() as cleanup:
        objects = render()
        node = Node(objects, cleanup)
        start_postgres(node, tmp_path)
        local = [f"--addr={HOST}", f"--port={node.ports['nats']}", f"--store_dir={tmp_path}"]
        local.append(f"--http_port={(monitor := free_ports())}")
        server = node.container("Deployment", "nats")
        node.start(server, entrypoint=[nats.binary()], more=local)
        eventually(lambda: probe(server, "readinessProbe", monitor))

        pods = [pod_of(objects["Deployment", name]) for name in SERVICES]
        migrations = [node.start(first) for pod in pods for first in pod.get("initContainers", [])]
        assert [migration.wait(120) for migration in migrations] == [0, 0, 0]
        containers = {name: node.container("Deployment", name) for name in SERVICES}
        processes = [node.start(containers[name], node.ports[name]) for name in SERVICES]
        for name, container in containers.items():
            assert node.variables(container)["COURSEBID_PORT"] == "8000"
            assert container["ports"] == [{"name": "http", "containerPort": 8000}]
            for kind in ("startupProbe", "readinessProbe", "livenessProbe"):
                eventually(partial(probe, container, kind, node.ports[name]), 300)

        token = node.variables(containers["admin"])["COURSEBID_ADMIN_TOKEN"]
        urls = [f"http://{HOST}:{node.ports[name]}" for name in SERVICES[:3]]
        with Campus(SimpleNamespace(addresses=Addresses(*urls, token))) as campus:
            auction = campus.start([course("c")], ["a", "b"])
            auction.submit("a", bid("c", 30))
            auction.submit("b", bid("c", 20))
            assert auction.winners(auction.finish()) == {("a", "c")}
            assert (campus.points("a"), campus.points("b")) == (70, 100)

        assert node.start(node.container("Pod", "test")).wait(60) == 0
        for process in processes:
            process.terminate()
        for process, pod in zip(processes, pods, strict=True):
            process.wait(pod["terminationGracePeriodSeconds"] - 5)
        assert node.start(node.container("Pod", "test")).wait(60) != 0
