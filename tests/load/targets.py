"""The figures against their targets. Each function yields (whether it is met, what was found)."""

from coursebid_shared.model.schedule import DEFAULT_SOLVE_SECONDS

P99_MS = 500
SHARE_OF_BARE = 0.5
SECONDS_BESIDE_THE_SOLVE = DEFAULT_SOLVE_SECONDS / 10


def of_rush(found):
    overall, beside = found["all"], found["seconds_beside_the_solve"]
    yield (
        found["students_in_time"] == found["students"] and not overall["errors"],
        f"{found['students_in_time']:,} of {found['students']:,} students submitted in time, "
        f"with {overall['errors']} errors in {overall['requests']:,} requests",
    )
    yield overall["p99"] < P99_MS, f"99th percentile {overall['p99']:.0f} ms (under {P99_MS})"
    yield (
        not found["discrepancies"],
        f"{found['acknowledged']:,} acknowledged and {found['refused']:,} refused submissions, "
        f"{len(found['discrepancies'])} at odds with the snapshot",
    )
    yield (
        beside < SECONDS_BESIDE_THE_SOLVE,
        f"{beside:.1f} s from close to standings, beside the solve "
        f"(under {SECONDS_BESIDE_THE_SOLVE:.0f}), "
        f"of which {found['reasons_seconds']:.1f} s for the losing bids' reasons and prices",
    )


def of_throughput(found):
    errors = sum(route["errors"] for route in found["routes"].values())
    yield (
        found["ratio"] >= SHARE_OF_BARE and not errors,
        f"{found['ratio']:.2f} of the bare route's throughput (at least {SHARE_OF_BARE}), "
        f"with {errors} errors",
    )


def of_growth(found):
    small, large = found["small"], found["large"]
    bids = large["bids"] / small["bids"]
    for what, figure in (("time", "seconds"), ("memory", "peak_mb")):
        times = large[figure]["all"] / small[figure]["all"]
        yield times <= bids, f"{times:.1f} times the {what} for {bids:.0f} times the bids"
    times = large["peak_mb_above_idle"] / small["peak_mb_above_idle"]
    yield times <= bids, f"{times:.1f} times the memory beyond that of the idle services"
    faults = sum(each["errors"] + len(each["discrepancies"]) for each in (small, large))
    yield not faults, f"{faults} errors or discrepancies in these two rounds"
