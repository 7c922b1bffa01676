"""Events about who may sign in."""

from datetime import datetime

from coursebid_shared.events.event import Event


class AccessRevoked(Event):
    """Ends one token or link, or all that a person was given until `at`, with their sessions."""

    sender = "admin"
    receivers = ("auctioneer", "bidding")

    target: str
    at: datetime
