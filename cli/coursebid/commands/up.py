"""`coursebid up`: the whole system on this machine."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from coursebid.stack.banner import say, show_addresses
from coursebid.stack.data_folder import USUAL_FOLDER
from coursebid.stack.launcher import Stack, settings_in_environment, signals_interrupt


def up(
    data: Annotated[
        Path, typer.Option(metavar="DIR", help="Holds the data, the logs and the secrets.")
    ] = USUAL_FOLDER,
    port: Annotated[
        int, typer.Option(min=1, max=65533, help="Admin's port. Bidding and auctioneer follow it.")
    ] = 8000,
    database_url: Annotated[
        str, typer.Option(envvar="COURSEBID_DATABASE_URL", help="Use this PostgreSQL.")
    ] = "",
    nats_url: Annotated[
        str, typer.Option(envvar="COURSEBID_NATS_URL", help="Use this NATS, with JetStream.")
    ] = "",
) -> None:
    """Start PostgreSQL, NATS and the four services on loopback, until Ctrl-C."""
    servers = {"COURSEBID_DATABASE_URL": database_url, "COURSEBID_NATS_URL": nats_url}
    settings = {**settings_in_environment(), **servers}
    say("Starting.")
    with suppress(KeyboardInterrupt), signals_interrupt(), Stack(data, port, settings) as stack:
        show_addresses(stack)
        stack.wait_for_solver(say)
        say("Ready. Press Ctrl-C to stop.")
        stack.keep_running(say)
    say("Stopped.")
