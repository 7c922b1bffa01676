"""Plays the kubelet on loopback. Only addresses and folders differ from what the chart says."""

import base64
import os
import re
import subprocess
import sys
from contextlib import contextmanager
from functools import partial
from types import SimpleNamespace

import httpx

from coursebid.client import Addresses
from coursebid.stack.ports import HOST, answers, free_ports
from tests.campus import Campus, eventually
from tests.commands.running import environment
from tests.deploy.helm import pod_of

SERVICES = ("admin", "bidding", "auctioneer", "solver")


class Node:
    def __init__(self, objects, folder, cleanup, secrets=None):
        """`secrets` are those that the operator made, as {name: {key: text}}."""
        self.objects, self.folder, self.cleanup = objects, folder, cleanup
        self.ports = {name: free_ports() for name in SERVICES}
        self.secrets = dict(secrets or {})
        if made := objects.get(("Secret", "generated")):
            data = {key: base64.b64decode(value).decode() for key, value in made["data"].items()}
            self.secrets[made["metadata"]["name"]] = data

    def pod(self, kind, name):
        return pod_of(self.objects[kind, name])

    def container(self, kind, name):
        return self.pod(kind, name)["containers"][0]

    def variables(self, container):
        found = {}
        for entry in container.get("env", []):
            if "value" in entry:
                found[entry["name"]] = _expanded(entry["value"], found)
                continue
            reference = entry["valueFrom"]["secretKeyRef"]
            data = self.secrets.get(reference["name"], {})
            if reference["key"] in data or not reference["optional"]:
                found[entry["name"]] = data[reference["key"]]
        return found

    def start(self, pod, container=None, *, port=None, command=None, **options):
        """`command` takes the place of the container's own, as with `kubectl exec`."""
        container = container or pod["containers"][0]
        places, given = self._places(pod, container), self.variables(container)
        env = {name: _moved(value, places) for name, value in given.items()}
        written = command or container.get("command", []) + container["args"]
        command = [_moved(_expanded(word, env), places) for word in written]
        if "COURSEBID_PORT" in env:
            env |= {"COURSEBID_HOST": HOST, "COURSEBID_PORT": str(port or free_ports())}
        env = environment(**env, PATH=f"{sys.prefix}/bin:{os.environ['PATH']}", no_proxy=HOST)
        process = subprocess.Popen(command, env=env, cwd=self.folder, **options)
        self.cleanup.enter_context(process)
        self.cleanup.callback(process.kill)
        return process

    def run_to_the_end(self, pods, kind):
        started = [self.start(pod, container) for pod in pods for container in pod.get(kind, [])]
        return [process.wait(300) for process in started]

    @contextmanager
    def services(self):
        """Yields a campus once every probe passes. Then each service must stop in its grace."""
        pods = {name: self.pod("Deployment", name) for name in SERVICES}
        assert not any(self.run_to_the_end(pods.values(), "initContainers"))
        processes = {name: self.start(pod, port=self.ports[name]) for name, pod in pods.items()}
        for name, pod in pods.items():
            (container,) = pod["containers"]
            listens_on = int(self.variables(container)["COURSEBID_PORT"])
            assert container["ports"] == [{"name": "http", "containerPort": listens_on}]
            for kind in ("startupProbe", "readinessProbe", "livenessProbe"):
                eventually(partial(passes, container[kind], self.ports[name]), 600)
        token = self.variables(pods["admin"]["containers"][0])["COURSEBID_ADMIN_TOKEN"]
        urls = [f"http://{HOST}:{self.ports[name]}" for name in SERVICES[:3]]
        with Campus(SimpleNamespace(addresses=Addresses(*urls, token))) as campus:
            yield campus
        for process in processes.values():
            process.terminate()
        for name, process in processes.items():
            process.wait(pods[name]["terminationGracePeriodSeconds"] - 5)

    def _places(self, pod, container):
        """The stand-ins for Services' addresses and for the folders of mounted Secrets."""
        places = {}
        for name, port in self.ports.items():
            service = self.objects["Service", name]
            address = f"{service['metadata']['name']}:{service['spec']['ports'][0]['port']}"
            places[address] = f"{HOST}:{port}"
        volumes = {volume["name"]: volume for volume in pod.get("volumes", [])}
        for mount in container.get("volumeMounts", []):
            if secret := volumes[mount["name"]].get("secret"):
                folder = self.folder / secret["secretName"]
                if not folder.exists():
                    folder.mkdir()
                    for key, text in self.secrets[secret["secretName"]].items():
                        (folder / key).write_text(text)
                places[f"{mount['mountPath']}/"] = f"{folder}/"
        return places


def passes(probe, port):
    url = f"http://{HOST}:{port}{probe['httpGet']['path']}"
    return answers(port) and httpx.get(url, trust_env=False, timeout=30).is_success


def _expanded(text, variables):
    return re.sub(r"\$\$|\$\((\w+)\)", lambda m: variables.get(m[1], m[0]) if m[1] else "$", text)


def _moved(text, places):
    for there, here in places.items():
        text = text.replace(there, here)
    return text
