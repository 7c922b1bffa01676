"""Letters wait in the database until the mail server has taken them."""

import asyncio
import smtplib
from datetime import timedelta
from email.message import EmailMessage
from typing import Any

import structlog
from prometheus_client import Counter
from sqlalchemy import Row, func, insert, select, update
from sqlalchemy.ext.asyncio import AsyncConnection

from coursebid_bidding.auctions.participant import participant
from coursebid_bidding.mail.addresses import address_in
from coursebid_bidding.mail.letter import letter_for
from coursebid_bidding.mail.smtp import Outcome, SmtpServer, deliver, hang_up
from coursebid_bidding.mail.tables import letters, mailings
from coursebid_bidding.settings import BiddingSettings
from coursebid_bidding.standings.reading import standings_for
from coursebid_bidding.standings.tables import standings
from coursebid_shared.context import Context
from coursebid_shared.events.rounds import OfferingPublished, WinnersCommitted

log = structlog.get_logger()

LETTERS = Counter("coursebid_letters", "Attempts to send an email, by outcome.", ["outcome"])

# Turning email on must not bring students the news of years ago.
FRESH_FOR = timedelta(days=1)
MOST_TRIES = 16
LETTERS_A_CONNECTION = 100

_NEXT_DUE = (
    select(letters)
    .where(letters.c.state == "due", letters.c.due_at <= func.now())
    .order_by(letters.c.due_at, letters.c.round, letters.c.final)
    .limit(1)
)


async def note_mailing(db: AsyncConnection, event: WinnersCommitted | OfferingPublished) -> None:
    final = isinstance(event, OfferingPublished)
    await db.execute(insert(mailings).values(auction=event.auction, round=event.round, final=final))


async def post_letters(context: Context) -> None:
    settings = context.settings
    if not isinstance(settings, BiddingSettings) or not settings.smtp_url:
        return
    server = SmtpServer.at(settings.smtp_url.get_secret_value())
    while await _any_due(context):
        try:
            session = await asyncio.to_thread(server.connect)
        except OSError as error:
            log.warning("the mail server cannot be used", exc_info=error)
            await asyncio.sleep(settings.resend_seconds)
            return
        try:
            for _ in range(LETTERS_A_CONNECTION):
                async with context.database.transaction() as db:
                    if not await _post_next(db, session, settings):
                        return
        finally:
            await asyncio.to_thread(hang_up, session)


async def _any_due(context: Context) -> bool:
    fresh = (
        update(mailings)
        .where(~mailings.c.addressed, mailings.c.created_at > func.now() - FRESH_FOR)
        .values(addressed=True)
        .returning(mailings.c.auction, mailings.c.round, mailings.c.final)
        .cte()
    )
    everyone = select(fresh, standings.c.student).join(
        standings, (standings.c.auction == fresh.c.auction) & (standings.c.round == fresh.c.round)
    )
    async with context.database.transaction() as db:
        columns = ["auction", "round", "final", "student"]
        await db.execute(insert(letters).from_select(columns, everyone))
        return (await db.execute(_NEXT_DUE)).first() is not None


async def _post_next(db: AsyncConnection, session: smtplib.SMTP, settings: BiddingSettings) -> bool:
    """Whether to go on. The row stays locked meanwhile, so no other replica sends the letter."""
    row = (await db.execute(_NEXT_DUE.with_for_update(skip_locked=True))).first()
    if row is None:
        return False
    if not (message := await _written(db, row, settings)):
        await _record(db, row, "skipped")
        return True
    try:
        outcome = await asyncio.to_thread(deliver, session, message)
    except OSError as error:
        # Counted as a try, so that one letter on which the server hangs up blocks no others.
        log.warning("the mail server broke off", exc_info=error)
        await _record(db, row, "due")
        return False
    await _record(db, row, outcome)
    return True


async def _record(db: AsyncConnection, row: Row[Any], outcome: Outcome) -> None:
    if outcome == "due" and row.tries + 1 >= MOST_TRIES:
        outcome = "failed"
    LETTERS.labels(outcome).inc()
    await db.execute(
        update(letters)
        .where(*(column == row._mapping[column] for column in letters.primary_key))
        .values(
            state=outcome,
            tries=row.tries + 1,
            due_at=func.clock_timestamp() + timedelta(seconds=2**row.tries),
        )
    )


async def _written(
    db: AsyncConnection, row: Row[Any], settings: BiddingSettings
) -> EmailMessage | None:
    """None where there is nobody to write to, or the auction's cancellation voids the news."""
    me = await participant(db, row.auction, row.student)
    standing = (await standings_for(db, me.auction, [row.student], row.round))[row.student]
    sender = address_in(settings.mail_from)
    if standing.cancelled or not sender:
        return None
    return letter_for(me, standing, final=row.final, sender=sender, link=settings.bidding_url)
