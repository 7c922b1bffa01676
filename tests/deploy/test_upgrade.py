"""Helm renders against a stand-in for the API server, which holds the Secret of an install."""

import json
import threading
from collections import defaultdict
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import yaml

from coursebid.stack.ports import HOST
from tests.deploy.helm import helm, render


def discovery(objects):
    """The documents by which a server says that it knows these objects' kinds."""
    kinds = defaultdict(set)
    for found in objects:
        kinds[found["apiVersion"]].add(found["kind"])
    groups = [
        {"name": group, "versions": [{"groupVersion": name, "version": version}]}
        for name in kinds.keys() - {"v1"}
        for group, version in [name.split("/")]
    ]
    return {
        "/version": {"major": "1", "minor": "33", "gitVersion": "v1.33.0"},
        "/api": {"versions": ["v1"]},
        "/apis": {"groups": groups},
    } | {
        f"/apis/{name}" if "/" in name else "/api/v1": {
            "groupVersion": name,
            "resources": [{"name": f"{k.lower()}s", "kind": k, "namespaced": True} for k in own],
        }
        for name, own in kinds.items()
    }


@contextmanager
def api_server(documents):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            found = documents.get(self.path.partition("?")[0])
            self.send_response(200 if found else 404)
            self.send_header("Content-Type", "application/json")
            self.end_headers()
            self.wfile.write(json.dumps(found or {}).encode())

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer((HOST, 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.05,)).start()
        try:
            yield f"http://{HOST}:{server.server_port}"
        finally:
            server.shutdown()


def test_an_upgrade_keeps_the_trials_secrets_and_adds_those_that_it_lacks():
    first = render({"nats": {"existingSecret": "bus"}})["Secret", "generated"]
    stored = {"/api/v1/namespaces/default/secrets/coursebid-generated": first}
    with api_server(discovery(render().values()) | stored) as url:
        flags = ["--dry-run=server", "--kube-apiserver", url, "--is-upgrade"]
        flags.append("--disable-openapi-validation")
        done = helm("template", "coursebid", *flags, "--show-only", "templates/trial-secret.yaml")
    assert done.returncode == 0, done.stderr
    second = yaml.safe_load(done.stdout)
    assert second["data"] == {**first["data"], "nats-token": second["data"]["nats-token"]}
    assert second["metadata"]["annotations"]["helm.sh/resource-policy"] == "keep"
