"""The alert rules."""

import yaml

from tests.deploy.helm import CHART

FILE = CHART / "files" / "alerts.yaml"
RULES = {rule["alert"]: rule for rule in yaml.safe_load(FILE.read_text())["groups"][0]["rules"]}
