"""Reads the policies as a network plug-in would, in a namespace that denies all else."""

from itertools import product

import pytest

from tests.deploy.helm import labels_of, render

APIS = ("admin", "auctioneer", "bidding")
SERVICES = (*APIS, "solver")
EDGE = {"namespaceSelector": {"matchLabels": {"kubernetes.io/metadata.name": "edge"}}}


class Network:
    """A party is a component of the release, or else the name of another namespace."""

    def __init__(self, values):
        objects = render(values)
        self.pods = {n: labels for (_, n), found in objects.items() if (labels := labels_of(found))}
        self.policies = [o["spec"] for (kind, _), o in objects.items() if kind == "NetworkPolicy"]

    def allows(self, caller, called, port):
        return self._opens(caller, "egress", called, port) and self._opens(
            called, "ingress", caller, port
        )

    def callers(self, called, port):
        parties = {*self.pods, "edge", "monitoring", "keda", "stranger"}
        return {caller for caller in parties if self.allows(caller, called, port)}

    def _opens(self, party, direction, other, port):
        return party not in self.pods or any(
            {"port": port} in rule["ports"]
            and any(self._is(other, peer) for peer in rule.get("from", rule.get("to")) or [None])
            for policy in self.policies
            if selects(policy["podSelector"], self.pods[party])
            for rule in policy.get(direction, [])
        )

    def _is(self, party, peer):
        if peer is None:
            return True
        if "podSelector" in peer:
            return party in self.pods and selects(peer["podSelector"], self.pods[party])
        return selects(peer["namespaceSelector"], {"kubernetes.io/metadata.name": party})


def selects(selector, labels):
    return selector["matchLabels"].items() <= labels.items() and all(
        labels[each["key"]] in each["values"] for each in selector.get("matchExpressions", [])
    )


@pytest.fixture(scope="module")
def trial():
    return Network({"networkPolicy": {"callers": [EDGE]}})


def test_the_trial_servers_are_reached_by_those_who_need_them_alone(trial):
    assert trial.callers("postgres", 5432) == set(APIS)
    assert trial.callers("nats", 4222) == set(SERVICES)
    assert trial.callers("nats", 8222) == {"keda", "monitoring"}


def test_services_are_called_from_outside_and_never_by_each_other(trial):
    for service in APIS:
        assert trial.callers(service, 8000) == {"edge", "test", "monitoring", "keda"}
    assert trial.callers("solver", 8000) == {"test", "monitoring", "keda"}


def test_each_of_our_pods_can_look_up_names(trial):
    assert trial.callers("dns", 53) >= {*SERVICES, "test"}


def test_until_callers_are_named_any_ingress_controller_gets_through():
    network = Network({})
    assert [s for s in SERVICES if network.allows("stranger", s, 8000)] == list(APIS)


def test_a_restore_reaches_both_trial_servers():
    network = Network({"maintenance": True})
    assert network.callers("postgres", 5432) == network.callers("nats", 4222) == {"maintenance"}


def test_the_migration_reaches_a_database_elsewhere_and_a_worker_does_not():
    network = Network({"existingSecret": "keys", "postgres": {"existingSecret": "db"}})
    for party, port in product((*APIS, "migrate"), (53, 5432)):
        assert network.allows(party, "elsewhere", port)
    assert not network.allows("solver", "elsewhere", 5432)
