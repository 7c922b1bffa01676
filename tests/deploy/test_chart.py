import re
import tomllib
from importlib import import_module

import kubernetes_validate
import pytest
import yaml

from coursebid_bidding.live.broadcaster import KEEP_ALIVE_SECONDS
from coursebid_shared.http.limits import MIB, allowance_for
from coursebid_shared.signin import page, sessions
from coursebid_shared.signin.provider import flow
from coursebid_shared.telemetry.requests import PROBES
from tests.deploy.helm import CHART, ROOT, helm, labels_of, pod_of, render

APIS = ("admin", "auctioneer", "bidding")
SERVICES = (*APIS, "solver")
OPERATORS_KINDS = {"ScaledObject", "ServiceMonitor", "PrometheusRule"}
CAMPUS = {
    "existingSecret": "keys",
    "settings": {
        "COURSEBID_STUDENT_REQUESTS_PER_SECOND": 1000000,
        "COURSEBID_OIDC_NAME": "$(A): b",
    },
    "postgres": {"existingSecret": "db", "tlsSecret": "db-tls"},
    "nats": {"existingSecret": "bus", "caSecret": "a", "clientSecret": "b", "credsSecret": "c"},
    "solver": {"autoscaling": {"enabled": True, "natsMonitor": "nats.example:8222"}},
    "ingress": {"enabled": True, "hosts": {name: f"{name}.example.edu" for name in APIS}},
    "networkPolicy": {"callers": [{"namespaceSelector": {"matchLabels": {"role": "edge"}}}]},
    "monitoring": {"serviceMonitor": True, "alerts": True, "labels": {"release": "prometheus"}},
    "image": {"pullSecrets": ["registry"]},
    "pods": {"nodeSelector": {"pool": "apps"}, "tolerations": [{"operator": "Exists"}]},
}


@pytest.fixture(scope="module")
def trial():
    return render()


@pytest.fixture(scope="module")
def campus():
    return render(CAMPUS, release="a-release-whose-name-is-as-long-as-helm-allows-it-be")


@pytest.fixture(params=["trial", "campus"])
def either(request):
    return request.getfixturevalue(request.param)


def pods(objects):
    return {name: pod_of(found) for (_, name), found in objects.items() if labels_of(found)}


def containers(pod):
    return pod.get("initContainers", []) + pod["containers"]


def variables(objects, service):
    (container,) = pod_of(objects["Deployment", service])["containers"]
    return {entry["name"]: entry.get("value") for entry in container["env"]}


@pytest.mark.parametrize("values", [{}, CAMPUS], ids=["trial", "campus"])
def test_helm_finds_nothing_to_complain_of(values):
    linted = helm("lint", "--strict", values=values)
    assert linted.returncode == 0, linted.stdout


def test_every_object_keeps_to_the_kubernetes_schemas(either):
    for (kind, _), found in either.items():
        assert len(found["metadata"]["name"]) <= (52 if kind == "StatefulSet" else 63)
        if kind not in OPERATORS_KINDS:
            kubernetes_validate.validate(found, "1.27", strict=True)


def test_every_pod_is_restricted_and_has_resources(either):
    for pod in pods(either).values():
        assert (pod["enableServiceLinks"], pod["automountServiceAccountToken"]) == (False, False)
        assert pod["securityContext"]["runAsNonRoot"] and pod["securityContext"]["runAsUser"] > 0
        assert pod["securityContext"]["seccompProfile"] == {"type": "RuntimeDefault"}
        for container in containers(pod):
            assert container["securityContext"] == {
                "allowPrivilegeEscalation": False,
                "readOnlyRootFilesystem": True,
                "capabilities": {"drop": ["ALL"]},
            }
            assert container["resources"]["requests"] and container["resources"]["limits"]
            mounted = {mount["name"] for mount in container.get("volumeMounts", [])}
            assert mounted <= {"data", *(volume["name"] for volume in pod.get("volumes", []))}


@pytest.mark.parametrize("service", SERVICES)
def test_a_service_has_probes_and_is_selected_by_its_own_objects_alone(trial, service):
    pod = pod_of(trial["Deployment", service])
    assert {"startupProbe", "readinessProbe", "livenessProbe"} <= pod["containers"][0].keys()
    for selector in (
        trial["Service", service]["spec"]["selector"],
        trial["PodDisruptionBudget", service]["spec"]["selector"]["matchLabels"],
        trial["NetworkPolicy", service]["spec"]["podSelector"]["matchLabels"],
    ):
        selected = [
            name
            for (_, name), found in trial.items()
            if selector.items() <= (labels_of(found) or {}).items()
        ]
        assert selected == [service]


def test_a_trial_migrates_in_its_pods_since_no_hook_could_reach_its_database(trial):
    hooks = [o["metadata"].get("annotations", {}).get("helm.sh/hook") for o in trial.values()]
    assert set(hooks) == {None, "test"}
    for service in APIS:
        (first,) = pod_of(trial["Deployment", service])["initContainers"]
        assert first["args"][-2:] == [f"coursebid_{service}", "migrate"]


def test_the_migration_hook_needs_nothing_that_helm_makes_after_it():
    objects = render({"existingSecret": "keys", "postgres": {"existingSecret": "db"}})
    job = objects["Job", "migrate"]
    assert job["metadata"]["annotations"]["helm.sh/hook"] == "pre-install,pre-upgrade,pre-rollback"
    steps = pod_of(job)["containers"]
    assert [step["args"][-2:] for step in steps] == [[f"coursebid_{s}", "migrate"] for s in APIS]
    references = [
        e["valueFrom"]["secretKeyRef"] for c in steps for e in c["env"] if "value" not in e
    ]
    assert {found["name"] for found in references if not found["optional"]} == {"keys", "db"}


def test_no_secret_has_a_default_and_a_campus_installation_makes_none(trial, campus):
    first, second = (objects["Secret", "generated"]["data"] for objects in (trial, render()))
    assert len({*first.values(), *second.values()}) == 8
    assert not {"Secret", "StatefulSet"} & {kind for kind, _ in campus}
    assert ("Deployment", "nats") not in campus


def test_the_solver_is_given_no_way_to_the_database(campus):
    assert not {"COURSEBID_DATABASE_URL", "COURSEBID_SECRET"} & variables(campus, "solver").keys()
    assert "postgres" not in [v["name"] for v in pod_of(campus["Deployment", "solver"])["volumes"]]


@pytest.mark.parametrize("service", SERVICES)
def test_each_file_setting_lies_in_a_mounted_secret(campus, service):
    (container,) = pod_of(campus["Deployment", service])["containers"]
    files = [path for name, path in variables(campus, service).items() if name.endswith("_FILE")]
    assert len(files) == 4
    mounted = {mount["mountPath"] for mount in container["volumeMounts"]}
    assert {path.rpartition("/")[0] for path in files} <= mounted


def test_settings_arrive_as_they_were_written(campus):
    given = variables(campus, "bidding")
    assert given["COURSEBID_STUDENT_REQUESTS_PER_SECOND"] == "1000000"
    assert given["COURSEBID_OIDC_NAME"] == "$$(A): b"
    assert given["COURSEBID_BIDDING_URL"] == "https://bidding.example.edu"


@pytest.mark.parametrize("service", APIS)
def test_the_ingress_passes_every_route_but_the_probes_and_metrics(campus, service):
    rules = campus["Ingress", "ingress"]["spec"]["rules"]
    (paths,) = [rule["http"]["paths"] for rule in rules if rule["host"].startswith(service)]
    backends = {path["backend"]["service"]["name"] for path in paths}
    assert backends == {campus["Service", service]["metadata"]["name"]}

    def passes(route):
        return any(
            route == p["path"] or (p["pathType"] != "Exact" and route.startswith(f"{p['path']}/"))
            for p in paths
        )

    features = import_module(f"coursebid_{service}.service").service.features
    routers = [page.router, sessions.router, flow.router, *(r for f in features for r in f.routers)]
    routes = [*(route.path for router in routers for route in router.routes), "/openapi.json"]
    routes += PROBES
    assert [route for route in routes if not passes(route)] == list(PROBES)


def test_an_autoscaler_and_helm_never_both_set_the_replicas(campus):
    for kind, service in (("HorizontalPodAutoscaler", "bidding"), ("ScaledObject", "solver")):
        deployment = campus["Deployment", service]
        target = campus[kind, service]["spec"]["scaleTargetRef"]["name"]
        assert target == deployment["metadata"]["name"]
        assert "replicas" not in deployment["spec"]


def test_maintenance_stops_whatever_would_use_the_database_or_start_a_service():
    objects = render({**CAMPUS, "maintenance": True})
    assert pods(objects).keys() == {"maintenance", "test"}
    assert not {"HorizontalPodAutoscaler", "ScaledObject"} & {kind for kind, _ in objects}
    kubernetes_validate.validate(objects["Deployment", "maintenance"], "1.27", strict=True)


def test_the_ingress_takes_the_largest_upload_and_lets_events_through(campus):
    annotations = campus["Ingress", "ingress"]["metadata"]["annotations"]
    nginx = {name.partition("/")[2]: value for name, value in annotations.items()}
    largest = allowance_for("administrator", "/v1/uploads").size
    assert int(nginx["proxy-body-size"].removesuffix("m")) * MIB >= largest
    assert nginx["proxy-buffering"] == "off"
    assert int(nginx["proxy-read-timeout"]) > KEEP_ALIVE_SECONDS


def test_the_alert_rules_reach_prometheus_unchanged(campus):
    rules = yaml.safe_load((CHART / "files" / "alerts.yaml").read_text())
    assert campus["PrometheusRule", "monitoring"]["spec"] == rules
    assert campus["ServiceMonitor", "monitoring"]["metadata"]["labels"]["release"] == "prometheus"


@pytest.mark.parametrize(
    ("values", "named"),
    [
        ({"bidding": {"replica": 3}}, "replica"),
        ({"bidding": {"replicas": 7}}, "maxReplicas"),
        ({"settings": {"COURSEBID_SECRET": "in the open"}}, "COURSEBID_SECRET"),
        ({"postgres": {"existingSecret": "db"}}, "set existingSecret"),
        ({"nats": {"caSecret": "ca"}}, "nats.existingSecret"),
        ({"ingress": {"enabled": True, "hosts": dict.fromkeys(APIS, "one.edu")}}, "of its own"),
    ],
)
def test_values_that_cannot_work_are_refused_by_name(values, named):
    refused = helm("template", "coursebid", values=values)
    assert refused.returncode and named in refused.stderr


def test_the_chart_installs_this_release():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    assert yaml.safe_load((CHART / "Chart.yaml").read_text())["appVersion"] == version


def test_the_table_of_values_lacks_none():
    page = (ROOT / "docs" / "deployment.md").read_text().partition("## Values")[2]
    cells = re.findall(r"^\| (.*?) \|", page, re.MULTILINE)
    listed = {name for cell in cells for name in re.findall(r"`(.*?)`", cell)}
    listed = {name.replace("SERVICE", service) for name in listed for service in SERVICES}

    def names(values, above=""):
        for key, value in values.items():
            if above + key in listed or not (isinstance(value, dict) and value):
                yield above + key
            else:
                yield from names(value, f"{above}{key}.")

    assert set(names(yaml.safe_load((CHART / "values.yaml").read_text()))) == listed
