"""Stops the clocks of restored auctions at the moment of the backup.

A deadline may have passed since. The round would close at once, and students who bid after the
backup could not bid again.
"""

from datetime import datetime

from sqlalchemy import select

from coursebid.backups.session import Session
from coursebid_admin.audit import log
from coursebid_auctioneer.rounds import orders, steps
from coursebid_auctioneer.rounds.tables import auctions
from coursebid_shared.events.oversight import ClockOrdered


async def pause_running(target: Session, taken_at: datetime) -> list[str]:
    """Returns the ids of the auctions that are under way."""
    await target.use("auctioneer")
    clocks = await target.db.scalars(select(auctions.c.clock).order_by(auctions.c.id))
    running = [clock for clock in clocks if not clock.over]
    for clock in running:
        # It takes no number of its own, since the admin service counts the orders.
        order = ClockOrdered(
            auction=clock.auction,
            round=clock.round,
            number=clock.orders_done,
            action="pause",
            by=log.SYSTEM,
        )
        await steps.take(target.db, clock, orders.obey(clock, order, taken_at))
    await target.use("admin")
    detail = (
        f"Restored from a backup of {taken_at:%Y-%m-%d %H:%M:%S %Z}, and paused. "
        "Submissions made after that time are gone."
    )
    for clock in running:
        await log.record(target.db, clock.auction, log.SYSTEM, "restore", detail, round=clock.round)
    return [clock.auction for clock in running]
