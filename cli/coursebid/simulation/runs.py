"""One run: every policy on the same world, with the same seed."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import product
from statistics import fmean
from typing import NamedTuple

from coursebid.simulation.auctioning import Auctioning, Solves
from coursebid.simulation.bidders import Bidder, Delegating, Sincere, Strategic
from coursebid.simulation.careers import Careers, live
from coursebid.simulation.policy import Policy
from coursebid.simulation.rivals import LastYear, MostRequested, TransferableVote
from coursebid.simulation.staying_out import Trial, trials
from coursebid.simulation.world import World

PRICINGS = {"pay_bid": "pay the bid", "clearing": "clearing prices"}
STUDENTS_KEPT_OUT = 2
# The sincere, provisional auctions in which students try staying out.
KEPT_OUT_OF = {"auction": "pay_bid", "auction_clearing": "clearing"}


class Contender(NamedTuple):
    description: str
    make: Callable[[World], Policy]


@dataclass
class Run:
    figures: dict[str, dict[str, float]] = field(default_factory=dict)
    strategic_advantage: dict[str, float] = field(default_factory=dict)
    trials: dict[str, list[Trial]] = field(default_factory=dict)
    unproven_solves: int = 0


RIVALS = {
    "last_year": Contender("Last year's offering; first come, first served", LastYear),
    "most_requested": Contender("Most-requested courses; lottery", MostRequested),
    "transferable_vote": Contender("Single transferable vote; lottery", TransferableVote),
}


def _auction(
    solves: Solves, bidder_of: Callable[[str], Bidder], rounds: str, pricing: str, world: World
) -> Auctioning:
    setup = world.setup.model_copy(update={"rounds": rounds, "pricing": pricing})
    return Auctioning(setup, bidder_of, solves)


def _all(bidder: Bidder) -> Callable[[str], Bidder]:
    return lambda _: bidder


def _variants(solves: Solves) -> Iterator[tuple[str, Contender]]:
    """A variant's name lists how it differs from provisional, pay-the-bid and sincere."""
    bidders = {"sincere": Sincere(), "strategic": Strategic()}
    settings = [*product(bidders, ("provisional", "binding"), PRICINGS)]
    bidders["agent"] = Delegating()
    for kind, rounds, pricing in [*settings, ("agent", "provisional", "pay_bid")]:
        unusual = [
            w for w in (rounds, pricing, kind) if w not in ("provisional", "pay_bid", "sincere")
        ]
        make = partial(_auction, solves, _all(bidders[kind]), rounds, pricing)
        description = f"Auction: {rounds}, {PRICINGS[pricing]}, {kind}"
        yield "_".join(["auction", *unusual]), Contender(description, make)


def contenders(*, generated: bool) -> dict[str, Contender]:
    """In a single year points have no later use, so a file's bids are taken as they stand."""
    solves = Solves()
    if generated:
        variants = dict(_variants(solves))
        return {"auction": variants["auction"], **RIVALS, **variants}
    as_filed = partial(_auction, solves, _all(Bidder()), "provisional", "pay_bid")
    return {"auction": Contender("Auction: the bids as filed", as_filed), **RIVALS}


def run_once(world: World, seed: int, *, generated: bool) -> Run:
    run = Run()

    def lived(policy: Policy) -> Careers:
        careers = live(world, policy, seed)
        run.unproven_solves += careers.unproven_solves
        return careers

    for name, contender in contenders(generated=generated).items():
        careers = lived(contender.make(world))
        run.figures[name] = careers.figures()
        if generated and (pricing := KEPT_OUT_OF.get(name)):
            again = partial(contender.make, world)
            run.trials[pricing] = [*trials(careers, again, seed, STUDENTS_KEPT_OUT)]

    half = {person.student.id for person in world.people[::2]}
    for pricing in PRICINGS if generated else ():
        mixed = _auction(
            Solves(),
            lambda s: Strategic() if s in half else Sincere(),
            "provisional",
            pricing,
            world,
        )
        welfare = lived(mixed).welfare()
        run.strategic_advantage[pricing] = fmean(
            w for student, w in welfare.items() if student in half
        ) - fmean(w for student, w in welfare.items() if student not in half)
    return run
