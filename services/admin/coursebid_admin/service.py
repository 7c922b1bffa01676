"""The features of the admin service. Handlers of one event run in this order."""

from pathlib import Path

from coursebid_admin.auctions.feature import feature as auctions
from coursebid_admin.audit.feature import feature as audit
from coursebid_admin.console.feature import feature as console
from coursebid_admin.exports.feature import feature as exports
from coursebid_admin.forecast.feature import feature as forecast
from coursebid_admin.rounds.feature import feature as rounds
from coursebid_admin.steering.feature import feature as steering
from coursebid_admin.tokens.feature import feature as tokens
from coursebid_admin.uploads.feature import feature as uploads
from coursebid_admin.welfare.feature import feature as welfare
from coursebid_admin.what_ifs.feature import feature as what_ifs
from coursebid_shared.service import Service
from coursebid_shared.telemetry.feature import feature as telemetry

service = Service(
    name="admin",
    description="What an administrator does: set up an auction, steer it, and take its results.",
    migrations=Path(__file__).parent / "migrations",
    features=[
        auctions,
        rounds,
        steering,
        what_ifs,
        uploads,
        exports,
        welfare,
        forecast,
        audit,
        tokens,
        telemetry,
        console,
    ],
)
