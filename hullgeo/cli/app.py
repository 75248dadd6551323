"""All commands as one application."""

import pkgutil
from importlib import import_module
from typing import Annotated

import typer

from hullgeo.cli import commands
from hullgeo.cli.command import COMMANDS
from hullgeo.version import __version__

# The order of --help follows the order of the work.
_ORDER = (
    *("init", "inspect", "review", "hydrostatics", "bonjean", "stability"),
    *("weight", "tanks", "survey"),
    *("airbags", "slipway", "side-launch", "dock"),
    *("section", "pontoon", "catamaran", "power", "run"),
)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"hullgeo {__version__}")
        raise typer.Exit


def _about(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """From a lines plan to a checked launch plan.

    Exit 0: every check passes. Exit 1: a check fails. Exit 2: bad input. Exit 3: an internal error.
    """


def application(first_word: str) -> typer.Typer:
    """Where the first word names a command, only that one is set up."""
    for module in pkgutil.iter_modules(commands.__path__):
        import_module(f"{commands.__name__}.{module.name}")
    app = typer.Typer(
        callback=_about,
        add_completion=False,
        no_args_is_help=True,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    for name in [first_word] if first_word in COMMANDS else sorted(COMMANDS, key=_ORDER.index):
        app.command(name)(COMMANDS[name])
    return app
