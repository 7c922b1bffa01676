"""`coursebid demo`: the whole system, with an example auction under way."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from coursebid import replaying
from coursebid.client import Client
from coursebid.demo.crowd import Crowd
from coursebid.demo.example import example_auction
from coursebid.demo.show import Show
from coursebid.stack.banner import say, show_addresses
from coursebid.stack.launcher import Stack, settings_in_environment, signals_interrupt
from coursebid_shared.phrases import counted


def demo(
    data: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Keep the data here; else none is kept.")
    ] = None,
    port: Annotated[
        int, typer.Option(min=1, max=65533, help="Admin's port. Bidding and auctioneer follow it.")
    ] = 8000,
    round_seconds: Annotated[int, typer.Option(min=2, max=86400, help="A round's length.")] = 30,
    rounds: Annotated[
        int, typer.Option(min=2, help="In this round the simulated students stop bidding.")
    ] = 30,
) -> None:
    """Run an example auction among simulated students, with pages to open, until Ctrl-C."""
    auction = example_auction(round_seconds)
    visitor, *others = auction.students
    # Nothing else is taken over, so the example never lands in a real database or mailbox.
    settings = {k: v for k, v in settings_in_environment().items() if k == "COURSEBID_ADMIN_TOKEN"}
    say("Starting.")
    with (
        suppress(KeyboardInterrupt),
        signals_interrupt(),
        Stack(data, port, settings) as stack,
        Client(stack.addresses) as client,
    ):
        show_addresses(stack)
        stack.wait_for_solver(say)
        name = replaying.set_up(client, auction)
        show = Show(client, name, Crowd(client, name, others, round_seconds), rounds)
        say(f"\n{counted(len(others), 'simulated student')} bid in rounds of {round_seconds} s.")
        say("Each link signs you in once.")
        for role, who in (("administrator", "demo"), ("student", visitor.id)):
            say(f"  {role:13}  {client.admin('POST', '/v1/signin-links', {role: who})['url']}")
        say("Ready. Press Ctrl-C to stop.\n")
        stack.keep_running(say, show.step)
    say("Stopped.")
