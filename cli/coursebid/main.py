"""The `coursebid` command. `coursebid.commands.NAME.NAME` is the subcommand NAME."""

import pkgutil
import sys
from importlib import import_module

import typer

from coursebid import commands
from coursebid_shared.errors import CoursebidError


def build_app(wanted: str | None = None) -> typer.Typer:
    """Loads only the wanted subcommand where it exists, since some import heavy libraries."""
    app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)

    @app.callback()
    def about() -> None:
        """Decide which courses a university runs, by an auction among its students."""

    modules = {m.name.replace("_", "-"): m.name for m in pkgutil.iter_modules(commands.__path__)}
    for name in [wanted] if wanted in modules else modules:
        module = import_module(f"{commands.__name__}.{modules[name]}")
        app.command(name)(getattr(module, modules[name]))
    return app


def main() -> None:
    try:
        build_app(next(iter(sys.argv[1:]), None))(prog_name="coursebid")
    except CoursebidError as error:
        print(error, file=sys.stderr)
        sys.exit(error.exit_status)
