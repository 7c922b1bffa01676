"""`coursebid replay`: an auction file through the real services."""

import sys
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

import typer

from coursebid import api, display, replaying
from coursebid.client import Addresses, Client
from coursebid.stack.launcher import Stack, signals_interrupt
from coursebid_admin.feasibility import require_feasible
from coursebid_shared.errors import BadInput
from coursebid_shared.model import Schedule, parse

Url = Annotated[
    str | None, typer.Option(metavar="URL", help="This service of a stack that is running.")
]


def replay(
    path: Annotated[Path, typer.Argument(help="The auction: a file, folder or workbook.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as JSON.")] = False,
    time_limit: Annotated[
        float | None,
        typer.Option(metavar="SECONDS", help="For the solve; else the file's, or 60."),
    ] = None,
    seed: Annotated[
        int | None,
        typer.Option(min=0, max=2**63 - 1, help="Seeds the lottery; else the file's seed, or 0."),
    ] = None,
    admin_url: Url = None,
    bidding_url: Url = None,
    auctioneer_url: Url = None,
    admin_token: Annotated[
        str, typer.Option(envvar="COURSEBID_ADMIN_TOKEN", help="For a stack that is running.")
    ] = "",
) -> None:
    """Run an auction through the four services over HTTP, and print the committed result.

    It starts a throw-away stack unless given all three addresses of a running one. There the
    auction is a real one, and its winners are charged.
    """
    auction = api.load(path, display.warn)
    auction = auction if seed is None else auction.model_copy(update={"seed": seed})
    schedule = auction.schedule
    if time_limit is not None:
        schedule = parse(Schedule, {"solve_seconds": time_limit})
    require_feasible(auction)
    replaying.require_replayable(auction)
    addresses = _given(admin_url, bidding_url, auctioneer_url, admin_token)
    with signals_interrupt(), ExitStack() as cleanup:
        if addresses is None:
            _tell("Starting PostgreSQL, NATS and the four services.")
            stack = cleanup.enter_context(Stack())
            stack.wait_for_solver(_tell)
            addresses = stack.addresses
        client = cleanup.enter_context(Client(addresses))
        result = replaying.replay(
            client, auction, schedule.solve_seconds, _tell, display.ProgressLines()
        )
    display.warn_of_ineligible(result)
    if as_json:
        print(result.model_dump_json())
    else:
        display.print_result(auction, result)


def _given(
    admin: str | None, bidding: str | None, auctioneer: str | None, token: str
) -> Addresses | None:
    if not (admin or bidding or auctioneer):
        return None
    if not (admin and bidding and auctioneer):
        raise BadInput("Give --admin-url, --bidding-url and --auctioneer-url together, or none.")
    if not token:
        raise BadInput("A running stack needs its administrator's token in COURSEBID_ADMIN_TOKEN.")
    return Addresses(admin, bidding, auctioneer, token)


def _tell(message: str) -> None:
    print(message, file=sys.stderr)
