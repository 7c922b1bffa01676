"""Turns independent runs into means with confidence intervals."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product
from math import sqrt
from statistics import fmean, stdev

from scipy import stats

from coursebid.simulation.careers import ideal_worth
from coursebid.simulation.records import Comparison, Estimate, PolicyFigures, StayingOut
from coursebid.simulation.repeating import Repeats, repeat
from coursebid.simulation.runs import Run, contenders, run_once
from coursebid.simulation.staying_out import READINGS
from coursebid.simulation.world import STAY, Design, generate_world, world_of
from coursebid_admin.feasibility import require_feasible
from coursebid_shared.eligibility import Eligibility
from coursebid_shared.errors import BadInput
from coursebid_shared.model import Auction
from coursebid_shared.phrases import counted


def compare_generated(design: Design, repeats: Repeats) -> Comparison:
    done = repeat(partial(_generated_run, design), repeats)
    students = (
        f"Simulated students: in each run, {design.years} years with a new cohort of "
        f"{design.cohort:,} a year, who stay {STAY} years on one points account. The budget pays "
        f"for {design.supply:g} seats for each place wanted, and tastes drift by {design.drift:g}."
    )
    return _summary(done, students, repeats.seed, generated=True)


def compare_on(auction: Auction, repeats: Repeats) -> Comparison:
    require_feasible(auction)
    eligibility = Eligibility(auction)
    if not any(ideal_worth(person, eligibility) for person in world_of(auction, "").people):
        raise BadInput("No student has an eligible bid above zero, so there is nothing to compare.")
    done = repeat(partial(_run_on, auction), repeats)
    students = (
        f"The file's {counted(len(auction.students), 'student')} for one year. Their bids stand "
        "for their true values, which favours the auction. Runs differ only in their lotteries, "
        "and in last year's students, who are a resample of this year's."
    )
    return _summary(done, students, repeats.seed, generated=False)


def _generated_run(design: Design, seed: int) -> Run:
    return run_once(generate_world(f"world {seed}", design), seed, generated=True)


def _run_on(auction: Auction, seed: int) -> Run:
    return run_once(world_of(auction, f"world {seed}"), seed, generated=False)


def _summary(runs: Sequence[Run], students: str, seed: int, *, generated: bool) -> Comparison:
    return Comparison(
        students=students,
        seed=seed,
        runs=len(runs),
        policies={
            name: _figures(name, contender.description, runs)
            for name, contender in contenders(generated=generated).items()
        },
        strategic_advantage={
            pricing: estimate([run.strategic_advantage[pricing] for run in runs])
            for pricing in runs[0].strategic_advantage
        },
        staying_out=list(_staying_out(runs)),
        unproven_solves=sum(run.unproven_solves for run in runs),
    )


def _figures(name: str, description: str, runs: Sequence[Run]) -> PolicyFigures:
    found = {key: estimate([r.figures[name][key] for r in runs]) for key in runs[0].figures[name]}
    gaps = [run.figures[name]["welfare"] - run.figures["auction"]["welfare"] for run in runs]
    return PolicyFigures(
        description=description,
        intervals={key: (figure.low, figure.high) for key, figure in found.items()},
        against_auction=estimate(gaps),
        **{key: figure.mean for key, figure in found.items()},
    )


def estimate(values: Sequence[float]) -> Estimate:
    """Student's t interval, for two or more independent values."""
    mean = fmean(values)
    reach = float(stats.t.ppf(0.975, len(values) - 1)) * stdev(values) / sqrt(len(values))
    return Estimate(mean=round(mean, 3), low=round(mean - reach, 3), high=round(mean + reach, 3))


def _staying_out(runs: Sequence[Run]) -> Iterator[StayingOut]:
    for pricing, reading in product(runs[0].trials, READINGS):
        tried = [[t for t in run.trials[pricing] if t.reading == reading] for run in runs]
        for horizon in ("that_year", "programme"):
            by_run = [[getattr(trial, horizon) for trial in trials] for trials in tried]
            gains = [gain for of_run in by_run for gain in of_run]
            worse = sum(gain < 0 for gain in gains)
            low, high = stats.binomtest(worse, len(gains)).proportion_ci(method="wilson")
            mean, low, high = (round(100 * float(x), 1) for x in (worse / len(gains), low, high))
            yield StayingOut(
                pricing=pricing,
                reading=reading,
                horizon=horizon,
                students=len(gains),
                worse_off=worse,
                worse_off_percent=Estimate(mean=mean, low=low, high=high),
                mean_gain=estimate([fmean(of_run) for of_run in by_run]),
                worst_gain=round(min(gains), 2),
            )
