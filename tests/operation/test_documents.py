"""The documents that must keep in step with the code."""

import json
from importlib import import_module

import pytest

from coursebid.backups.session import SCHEMAS
from coursebid_shared.telemetry.asyncapi import document
from tests.operation.alerts import RULES
from tests.operation.manual import DOCS, names_in, names_under, rows_under
from tests.operation.settings import all_settings


def test_the_asyncapi_document_is_that_of_todays_events():
    is_current = json.loads((DOCS / "asyncapi.json").read_text()) == document()
    assert is_current, "Run: python -m coursebid_shared.telemetry.asyncapi > docs/asyncapi.json"


@pytest.mark.filterwarnings("ignore:Field name")
def test_the_asyncapi_document_keeps_to_the_specification():
    from asyncapi3 import AsyncAPI3

    AsyncAPI3.model_validate(document())


@pytest.mark.parametrize("name", SCHEMAS)
def test_a_service_handles_just_the_events_that_the_document_sends_it(name):
    handled = import_module(f"coursebid_{name}.service").service.handlers
    described = {key for key in document()["operations"] if key.startswith(f"{name}-receives-")}
    assert described == {f"{name}-receives-{kind.kind()}" for kind in handled}


def test_the_manual_lists_every_setting_with_its_default():
    def written(default):
        if isinstance(default, int | float):
            return f"{default:g}" if default is not True else "true"
        return default or "none"

    listed = {
        name: row[1].strip("`") for row in rows_under("Settings") for name in names_in(row[0])
    }
    assert listed == {name: written(default) for name, default in all_settings().items()}


def test_the_manual_lists_every_alert():
    assert names_under("Alerts") == RULES.keys()
