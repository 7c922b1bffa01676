"""A standing as a plain-text email."""

import hashlib
from collections.abc import Iterator
from email.headerregistry import Address
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import format_datetime

from coursebid_bidding.auctions.participant import Participant
from coursebid_bidding.mail.addresses import address_in, one_line
from coursebid_bidding.standings.reading import CurrentStanding
from coursebid_bidding.standings.standing import BidStanding
from coursebid_shared.phrases import counted

_SEVEN_BIT = SMTP.clone(cte_type="7bit")


def letter_for(
    me: Participant, standing: CurrentStanding, *, final: bool, sender: Address, link: str
) -> EmailMessage | None:
    """None where the roster has no usable address."""
    if not (recipient := address_in(me.student.email)):
        return None
    occasion = "your courses" if final else f"your standing after round {standing.round}"
    # The same letter always has the same id, by which a mail program hides a repeat.
    key = f"{me.auction.id} {standing.round} {final} {me.student.id}"
    message = EmailMessage(_SEVEN_BIT)
    message["From"] = sender
    message["To"] = recipient.addr_spec
    message["Subject"] = f"{one_line(me.auction.name) or 'Course auction'}: {occasion}"
    message["Date"] = format_datetime(me.now)
    message["Message-ID"] = f"<{hashlib.sha256(key.encode()).hexdigest()[:32]}@{sender.domain}>"
    message["Auto-Submitted"] = "auto-generated"
    paragraphs = _final(me, standing) if final else _round(me, standing)
    message.set_content("\n\n".join([*paragraphs, *filter(None, [link])]))
    return message


def _round(me: Participant, standing: CurrentStanding) -> Iterator[str]:
    won = sum(bid.won for bid in standing.bids)
    if standing.bids:
        yield f"In round {standing.round} you won {won} of {counted(len(standing.bids), 'bid')}."
    else:
        yield f"You had no bid in round {standing.round}."
    yield from (_bid(me, bid) for bid in standing.bids)
    if me.catalogue.setup.rounds == "provisional":
        yield "A standing is provisional: only the last round's winners get seats and pay."
    elif won:
        yield "The seats that you won are yours, and are paid for."
    closes_at = me.auction.closes_at
    if closes_at and not me.auction.why_closed(me.now):
        yield (
            f"Round {me.auction.round} closes on {closes_at:%d %B %Y at %H:%M} UTC. "
            "Your open bids stand until you change them."
        )


def _final(me: Participant, standing: CurrentStanding) -> Iterator[str]:
    if standing.held:
        yield "The auction has finished. You have a seat in:"
        yield "\n".join(f"  {_titled(me, name)}" for name in standing.held)
    else:
        yield "The auction has finished, and you have no seat from it."
    yield from (_bid(me, bid) for bid in standing.bids if not bid.won)
    yield f"You have {counted(me.student.points, 'point')} left."


def _bid(me: Participant, bid: BidStanding) -> str:
    bundle = " + ".join(_titled(me, name) for name in bid.courses)
    lines = [f"{'Won' if bid.won else 'Lost'}: {bundle}, for {counted(bid.points, 'point')}."]
    if bid.price is not None and bid.price != bid.points:
        lines.append(f"Its price is {counted(bid.price, 'point')}.")
    if bid.reason:
        lines.append(bid.reason)
    if bid.wins_at is not None:
        lines.append(f"It would have won at {counted(bid.wins_at, 'point')}.")
    elif bid.outbids_at is not None:
        lines.append(f"About {counted(bid.outbids_at, 'point')} might have been enough.")
    return "\n  ".join(lines)


def _titled(me: Participant, name: str) -> str:
    course = me.catalogue.eligibility.courses.get(name)
    return f"{name} {one_line(course.title)}" if course and course.title else name
