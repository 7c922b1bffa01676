"""Stops the clocks of restored auctions at the moment of the backup.

A deadline may have passed since. The round would close at once, and students who bid after the
backup could not bid again.
"""

from datetime import datetime, timedelta
from functools import partial

from sqlalchemy import select

from coursebid.backups.session import Session
from coursebid_admin.audit import log
from coursebid_auctioneer.rounds import orders, steps
from coursebid_auctioneer.rounds.clock import Clock
from coursebid_auctioneer.rounds.protocol import Step
from coursebid_auctioneer.rounds.tables import auctions
from coursebid_shared.events.oversight import ClockOrdered

TIME_TO_BID_AGAIN = timedelta(hours=1)


async def pause_running(target: Session, taken_at: datetime) -> list[str]:
    """Returns the ids of the auctions that are under way."""
    await target.use("auctioneer")
    clocks = await target.db.scalars(select(auctions.c.clock).order_by(auctions.c.id))
    running = [clock for clock in clocks if not clock.over]
    for clock in running:
        await steps.take(target.db, clock, paused(clock, taken_at))
    await target.use("admin")
    detail = (
        f"Restored from a backup of {taken_at:%Y-%m-%d %H:%M:%S %Z}, and paused. "
        "Submissions made after that time are gone."
    )
    for clock in running:
        await log.record(target.db, clock.auction, log.SYSTEM, "restore", detail, round=clock.round)
    return [clock.auction for clock in running]


def paused(clock: Clock, taken_at: datetime) -> Step:
    """An open round keeps its time, and has at least an hour left, or all of a shorter round."""
    # These take no numbers of their own, since the admin service counts the orders.
    order = partial(
        ClockOrdered,
        auction=clock.auction,
        round=clock.round,
        number=clock.orders_done,
        by=log.SYSTEM,
    )
    least = min(TIME_TO_BID_AGAIN, timedelta(seconds=clock.schedule.round_seconds))
    extension = order(action="extend", closes_at=(clock.paused_at or taken_at) + least)
    extended = orders.obey(clock, extension, taken_at).clock
    return orders.obey(extended, order(action="pause"), taken_at)
