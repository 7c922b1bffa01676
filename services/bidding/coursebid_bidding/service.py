"""The features of the bidding service. Handlers of one event run in this order."""

from pathlib import Path

from coursebid_bidding.accounts.feature import feature as accounts
from coursebid_bidding.agent.feature import feature as agent
from coursebid_bidding.auctions.feature import feature as auctions
from coursebid_bidding.demand.feature import feature as demand
from coursebid_bidding.live.feature import feature as live
from coursebid_bidding.mail.feature import feature as mail
from coursebid_bidding.pages.feature import feature as pages
from coursebid_bidding.settings import BiddingSettings
from coursebid_bidding.standings.feature import feature as standings
from coursebid_bidding.study_plan.feature import feature as study_plan
from coursebid_bidding.submissions.feature import feature as submissions
from coursebid_shared.service import Service
from coursebid_shared.telemetry.feature import feature as telemetry

service = Service(
    name="bidding",
    description="What a student does: plan, bid, see their standing and their points.",
    migrations=Path(__file__).parent / "migrations",
    features=[
        auctions,
        accounts,
        standings,
        submissions,
        study_plan,
        demand,
        live,
        mail,
        agent,
        pages,
        telemetry,
    ],
    settings=BiddingSettings,
)
