"""The `spanbook` program as Typer sees it: every command, found by its name."""

from importlib import import_module
from typing import Annotated

import typer

from spanbook.base.version import VERSION
from spanbook.cli.repeated_flags import Command

# The module of each command, in the order of --help. The command is the function of its own name there.
_COMMANDS = {
    "build": "books",
    "design": "design",
    "check": "check",
    "analyze": "analyze",
    "diff": "books",
    "plans": "plans",
    "compare": "compare",
    "optimize": "optimize",
    "estimate": "estimate",
    "rate": "rate",
    "init": "books",
    "rebuild": "books",
}
# The module of each group of commands. The group is its `app`.
_GROUPS = {"price": "prices", "bids": "bids"}


def _print_version(asked: bool) -> None:
    if asked:
        print(f"spanbook {VERSION}")
        raise typer.Exit


def _spanbook(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Design charts, costs and standard plans for steel beam bridges. For preliminary design.

    Each month: `spanbook price set 2026-12 81.50/cwt`, then `spanbook build`.
    """


def make_app(first_word: str | None = None) -> typer.Typer:
    """The program. Typer is slow to prepare a command, so when the first word names one, only that one is prepared."""
    app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
    app.callback()(_spanbook)
    modules = _COMMANDS | _GROUPS
    names = [first_word] if first_word in modules else list(modules)
    for name in names:
        module = import_module(f"spanbook.cli.{modules[name]}")
        if name in _GROUPS:
            app.add_typer(module.app, name=name)
        else:
            app.command(cls=Command)(getattr(module, name))
    return app
