"""Repeats independent runs, and turns them into means with confidence intervals."""

import multiprocessing
import os
import random
import signal
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import sqrt
from statistics import fmean, stdev

from scipy import stats

from coursebid.simulation.careers import ideal_worth
from coursebid.simulation.records import Comparison, Estimate, PolicyFigures, StayingOut
from coursebid.simulation.runs import Run, contenders, run_once
from coursebid.simulation.staying_out import READINGS
from coursebid.simulation.world import STAY, generate_world, world_of
from coursebid_admin.feasibility import require_feasible
from coursebid_shared.eligibility import Eligibility
from coursebid_shared.errors import BadInput
from coursebid_shared.model import Auction
from coursebid_shared.phrases import counted
from coursebid_solver.solving import warm_up

MOST_WORKERS = 8

Progress = Callable[[int], None]


def compare_generated(
    *, seed: int, runs: int, years: int, cohort: int, drift: float, progress: Progress | None = None
) -> Comparison:
    """`progress` is told how many runs are done."""
    done = _repeat(partial(_generated_run, years, cohort, drift), seed, runs, progress)
    students = (
        f"Simulated students: in each run, {years} years with a new cohort of {cohort:,} a year, "
        f"who stay {STAY} years on one points account."
    )
    return _summary(done, students, seed, generated=True)


def compare_on(
    auction: Auction, *, seed: int, runs: int, progress: Progress | None = None
) -> Comparison:
    require_feasible(auction)
    eligibility = Eligibility(auction)
    if not any(ideal_worth(person, eligibility) for person in world_of(auction, "").people):
        raise BadInput("No student has an eligible bid above zero, so there is nothing to compare.")
    done = _repeat(partial(_run_on, auction), seed, runs, progress)
    students = (
        f"The file's {counted(len(auction.students), 'student')} for one year. Their bids stand "
        "for their true values, which favours the auction. Runs differ only in their lotteries."
    )
    return _summary(done, students, seed, generated=False)


def _generated_run(years: int, cohort: int, drift: float, seed: int) -> Run:
    world = generate_world(f"world {seed}", years=years, cohort=cohort, drift=drift)
    return run_once(world, seed, generated=True)


def _run_on(auction: Auction, seed: int) -> Run:
    return run_once(world_of(auction, f"world {seed}"), seed, generated=False)


def _repeat(
    run: Callable[[int], Run], seed: int, runs: int, progress: Progress | None
) -> list[Run]:
    rng = random.Random(seed)
    seeds = [rng.getrandbits(48) for _ in range(runs)]
    if progress:
        progress(0)
    warm_up()
    done = []
    workers = min(os.cpu_count() or 1, runs, MOST_WORKERS)
    # Ctrl-C is left to this process, which then ends the workers.
    deaf = (signal.SIGINT, signal.SIG_IGN)
    with multiprocessing.get_context("spawn").Pool(workers, signal.signal, deaf) as pool:
        for finished in pool.imap(partial(_when_warm, run), seeds):
            done.append(finished)
            if progress:
                progress(len(done))
    return done


def _when_warm(run: Callable[[int], Run], seed: int) -> Run:
    """A solver that is still loading may settle for less, which no seed could repeat."""
    warm_up()
    return run(seed)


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
    for reading in READINGS if runs[0].trials else ():
        tried = [trial for run in runs for trial in run.trials if trial.reading == reading]
        for horizon in ("that_year", "programme"):
            gains = [getattr(trial, horizon) for trial in tried]
            worse = sum(gain < 0 for gain in gains)
            low, high = stats.binomtest(worse, len(gains)).proportion_ci(method="wilson")
            mean, low, high = (round(100 * float(x), 1) for x in (worse / len(gains), low, high))
            yield StayingOut(
                reading=reading,
                horizon=horizon,
                students=len(gains),
                worse_off=worse,
                worse_off_percent=Estimate(mean=mean, low=low, high=high),
                mean_gain=round(fmean(gains), 2),
            )
