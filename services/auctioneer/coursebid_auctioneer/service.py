"""The features of the auctioneer service."""

from pathlib import Path

from coursebid_auctioneer.metrics.feature import feature as metrics
from coursebid_auctioneer.rounds.feature import feature as rounds
from coursebid_shared.service import Service
from coursebid_shared.telemetry.feature import feature as telemetry

service = Service(
    name="auctioneer",
    description="The round clock: where an auction stands, and closing a round early.",
    migrations=Path(__file__).parent / "migrations",
    features=[rounds, metrics, telemetry],
)
