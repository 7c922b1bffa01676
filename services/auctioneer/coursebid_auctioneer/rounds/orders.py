"""What an administrator's orders do to the clock."""

from datetime import datetime

from coursebid_auctioneer.rounds.clock import Clock
from coursebid_auctioneer.rounds.protocol import Step, after_commit, close, tell_deadline
from coursebid_shared.events.oversight import ClockOrdered


def obey(clock: Clock, order: ClockOrdered, now: datetime) -> Step:
    clock = clock.but(orders_done=order.number)
    if clock.over:
        return Step(clock)
    match order.action:
        case "pause":
            return _tell_if_open(clock.but(paused_at=clock.paused_at or now))
        case "resume":
            return _resume(clock, now)
        case "extend":
            return _extend(clock, order)
        case "close":
            return close(clock, order.round, now, order.by)
        case "end":
            return _end(clock, now, order.by)


def _end(clock: Clock, now: datetime, by: str) -> Step:
    """Time is up now, even for a paused auction. Whatever round is under way is still decided."""
    clock = clock.but(ends_at=min(now, clock.ends_at or now), paused_at=None)
    if clock.phase == "committed":
        return after_commit(clock, now)
    return close(clock, clock.round, now, by)


def _resume(clock: Clock, now: datetime) -> Step:
    """The round gets back the time that it had left."""
    if clock.paused_at is None:
        return Step(clock)
    pause = now - clock.paused_at
    clock = clock.but(paused_at=None)
    if clock.phase == "committed":
        return after_commit(clock, now)
    return _tell_if_open(_closing_at(clock, clock.closes_at + pause))


def _extend(clock: Clock, order: ClockOrdered) -> Step:
    if order.ends_at:
        clock = clock.but(ends_at=order.ends_at)
    if order.closes_at and order.round == clock.round:
        clock = _closing_at(clock, max(order.closes_at, clock.closes_at))
    return _tell_if_open(clock)


def _closing_at(clock: Clock, deadline: datetime) -> Clock:
    if not clock.takes_bids:
        return clock
    return clock.but(closes_at=deadline, ends_at=clock.ends_at and max(clock.ends_at, deadline))


def _tell_if_open(clock: Clock) -> Step:
    return tell_deadline(clock) if clock.takes_bids else Step(clock)
