"""The round state machine: plain functions from a clock and what happened to the next step.

Events repeat and arrive late, so each function leaves the clock alone unless it is in the phase
that waits for that event.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta

from coursebid_auctioneer.rounds.clock import Clock
from coursebid_shared.events.event import Event
from coursebid_shared.events.rounds import (
    AuctionFinished,
    RoundClosed,
    RoundHeld,
    RoundOpened,
    SolveProgressed,
)
from coursebid_shared.model.protocol import Terms

# Students lose no more of a round than this to a bidding service that is slow to open it.
PROMPT_OPENING = timedelta(seconds=1)


@dataclass(frozen=True)
class Step:
    clock: Clock
    events: tuple[Event, ...] = ()
    send_snapshot: bool = False


def announce(auction: str, terms: Terms, now: datetime) -> Step:
    clock = Clock(
        auction=auction,
        schedule=terms.setup.schedule,
        ends_at=terms.setup.schedule.ends_at,
        needs_final_approval=terms.setup.approval == "final",
        revision=terms.revision,
        opened_at=now,
        closes_at=now,
    )
    return _open_next_round(clock, now)


def adopt(clock: Clock, terms: Terms) -> Step:
    """A new schedule holds from the next round. An extension stands unless `ends_at` changed."""
    if terms.revision <= clock.revision:
        return Step(clock)
    schedule = terms.setup.schedule
    return Step(
        clock.but(
            revision=terms.revision,
            schedule=schedule,
            ends_at=clock.ends_at
            if schedule.ends_at == clock.schedule.ends_at
            else schedule.ends_at,
            needs_final_approval=terms.setup.approval == "final",
        )
    )


def submissions_opened(clock: Clock, number: int, now: datetime) -> Step:
    if (clock.phase, clock.round) != ("opening", number):
        return Step(clock)
    clock = clock.but(phase="open")
    if clock.paused_at or now - clock.opened_at <= PROMPT_OPENING:
        return Step(clock)
    return tell_deadline(clock.but(closes_at=max(clock.closes_at, clock.next_deadline(now))))


def tick(clock: Clock, now: datetime) -> Step:
    if clock.due_at is None or now < clock.due_at:
        return Step(clock)
    if clock.phase == "open":
        return close(clock, clock.round, now, by=None)
    # No worker has been heard from, so the snapshot or its answer may be lost.
    lost = clock.workers_lost + (clock.progress is not None)
    return Step(clock.but(workers_lost=lost, progress=None), send_snapshot=True)


def close(clock: Clock, number: int, now: datetime, by: str | None) -> Step:
    if not clock.takes_bids or number != clock.round:
        return Step(clock)
    closed = RoundClosed(auction=clock.auction, round=number, by=by, at=now)
    return Step(clock.but(phase="sealing", closes_at=min(now, clock.closes_at)), (closed,))


def sealed(clock: Clock, number: int, had_new_bids: bool) -> Step:
    if (clock.phase, clock.round) != ("sealing", number):
        return Step(clock)
    return _solve(clock.but(had_new_bids=had_new_bids))


def progressed(clock: Clock, event: SolveProgressed, resend_at: datetime) -> Step:
    if (clock.phase, clock.round, clock.attempt) != ("solving", event.round, event.attempt):
        return Step(clock)
    return Step(clock.but(progress=event.progress, resend_at=resend_at))


def rejected(clock: Clock, number: int, attempt: int) -> Step:
    if not clock.being_decided or (clock.round, clock.attempt) != (number, attempt):
        return Step(clock)
    return _solve(clock)


def held(clock: Clock, event: RoundHeld) -> Step:
    if not clock.being_decided or (clock.round, clock.attempt) != (event.round, event.attempt):
        return Step(clock)
    return Step(clock.but(phase=event.state, waiting_for=event.reason, progress=None))


def committed(clock: Clock, number: int, revision: int, approved: bool, now: datetime) -> Step:
    if not clock.being_decided or clock.round != number:
        return Step(clock)
    clock = clock.but(
        phase="committed",
        committed_revision=revision,
        approved=approved,
        waiting_for=None,
        progress=None,
    )
    return Step(clock) if clock.paused_at else after_commit(clock, now)


def after_commit(clock: Clock, now: datetime) -> Step:
    """Winners become final only under the current terms, and with the approval they need.

    Failing that there is one more round, which has no length if time is up.
    """
    current = clock.committed_revision >= clock.revision
    if clock.should_end(now) and current and (clock.approved or not clock.needs_final_approval):
        finished = AuctionFinished(auction=clock.auction, round=clock.round)
        return Step(clock.but(phase="finishing"), (finished,))
    return _open_next_round(clock, now)


def points_withdrawn(clock: Clock) -> Step:
    return Step(clock.but(phase="finished") if clock.phase == "finishing" else clock)


def cancel(clock: Clock) -> Step:
    return Step(clock.but(phase="cancelled", waiting_for=None, progress=None))


def tell_deadline(clock: Clock) -> Step:
    opened = RoundOpened(
        auction=clock.auction,
        round=clock.round,
        version=clock.version,
        closes_at=None if clock.paused_at else clock.closes_at,
    )
    return Step(clock, (opened,))


def _open_next_round(clock: Clock, now: datetime) -> Step:
    return tell_deadline(
        clock.but(
            phase="opening",
            round=clock.round + 1,
            opened_at=now,
            closes_at=clock.next_deadline(now),
            attempt=0,
            approved=False,
        )
    )


def _solve(clock: Clock) -> Step:
    clock = clock.but(phase="solving", attempt=clock.attempt + 1, waiting_for=None, progress=None)
    return Step(clock.but(workers_lost=0), send_snapshot=True)
