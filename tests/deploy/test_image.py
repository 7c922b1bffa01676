"""What can be shown of the image and the Compose file without a container engine."""

import os
import re
import shutil
import subprocess
import sys
import zipfile
from urllib.parse import urlsplit

import pytest
import yaml

from coursebid_shared.messaging.access import connection_options
from coursebid_shared.settings import ServiceSettings, from_environment
from coursebid_solver.worker.settings import WorkerSettings
from tests.deploy.helm import ROOT
from tests.operation.settings import all_settings

DEPLOY = ROOT / "deploy"
DOCKERFILE = (DEPLOY / "Dockerfile").read_text()


def test_the_files_that_the_dockerfile_copies_are_enough_to_build_the_wheel(tmp_path):
    for line in re.findall(r"^COPY ([^-].*)$", DOCKERFILE, re.MULTILINE):
        *sources, target = line.split()
        for source in sources:
            if (ROOT / source).is_dir():
                cached = shutil.ignore_patterns("__pycache__")
                shutil.copytree(ROOT / source, tmp_path / target, ignore=cached)
            else:
                (tmp_path / target).mkdir(exist_ok=True)
                shutil.copy(ROOT / source, tmp_path / target)
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel"]
    subprocess.run(build, cwd=tmp_path, check=True, capture_output=True)
    names = zipfile.ZipFile(*tmp_path.glob("dist/*.whl")).namelist()
    for service in ("admin", "auctioneer", "bidding", "solver"):
        assert f"coursebid_{service}/__main__.py" in names


def test_the_entrypoint_puts_the_kernels_where_numba_can_use_them(tmp_path):
    for folder in ("bin", "kernels/one"):
        (tmp_path / folder).mkdir(parents=True)
    (tmp_path / "kernels/one/kernel").write_text("compiled")
    entrypoint, cache = shutil.copy(DEPLOY / "entrypoint.sh", tmp_path / "bin"), tmp_path / "a b"
    env = {**os.environ, "COURSEBID_CACHE_DIR": str(cache)}
    for _start in range(2):
        command = ["sh", entrypoint, "cat", cache / "one/kernel"]
        assert subprocess.check_output(command, env=env) == b"compiled"


def test_the_compose_file_keeps_to_the_compose_specification():
    check = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec"]
    subprocess.run([*check, DEPLOY / "compose.yaml"], check=True)


def test_compose_has_no_default_secret_and_publishes_on_loopback_alone():
    text = (DEPLOY / "compose.yaml").read_text()
    assert set(re.findall(r"\$\{\w*(?:SECRET|TOKEN|PASSWORD)(.*?)\}", text)) == {":?"}
    services = yaml.safe_load(text)["services"].values()
    published = [port for service in services for port in service.get("ports", [])]
    assert [port.partition(":")[0] for port in published] == ["127.0.0.1"] * 3


@pytest.mark.parametrize("name", ["admin", "auctioneer", "bidding", "solver"])
def test_a_compose_service_accepts_its_settings_and_names_the_servers_beside_it(name, monkeypatch):
    def filled(match):
        return f"{match[1]}-{'x' * 32}" if match[2] == "?" else match[3]

    text = re.sub(r"\$\{(\w+):([?-])(.*?)\}", filled, (DEPLOY / "compose.yaml").read_text())
    services = yaml.safe_load(text)["services"]
    assert services[name]["command"] == ["python", "-m", f"coursebid_{name}"]
    for variable, value in services[name]["environment"].items():
        monkeypatch.setenv(variable, value or "")
    settings = from_environment(WorkerSettings if name == "solver" else ServiceSettings)
    access = connection_options(settings)
    assert access["servers"] == ["nats://nats:4222"]
    assert f"--auth={access['token']}" in services["nats"]["command"]
    if name != "solver":
        url = urlsplit(settings.database_url.get_secret_value())
        made = services[url.hostname]["environment"]
        given = {"USER": url.username, "PASSWORD": url.password, "DB": url.path[1:]}
        assert made == {f"POSTGRES_{key}": value for key, value in given.items()}


def test_deployment_files_name_only_settings_that_exist():
    texts = [path.read_text() for path in DEPLOY.rglob("*") if path.suffix in (".yaml", ".tpl")]
    named = set(re.findall(r"COURSEBID_[A-Z_]+", "\n".join([DOCKERFILE, *texts])))
    assert named - all_settings().keys() == {"COURSEBID_JOBS"}  # A stream.
