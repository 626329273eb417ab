"""The commands `build`, `rebuild`, `diff` and `init`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from spanbook.cli import options, terminal
from spanbook.cli.terminal import say, warn
from spanbook.cli.workers import workers_and_progress
from spanbook.jobs.requests import BuildRequest, DiffRequest, InitRequest, RebuildRequest

if TYPE_CHECKING:
    from spanbook.jobs.build import Built


def _print_built(built: "Built") -> None:
    """Prints the files written, one to a line, with everything else on standard error, for the sake of scripts."""
    if built.reused_design:
        print("No design input has changed, so the design was reused.", file=sys.stderr)
    warn(built.warnings)
    print(*built.files, sep="\n")


def build(
    book: Annotated[str, Argument(metavar="BOOK", help="A name in catalog/books, or a TOML path.")] = "colorado",
    as_of: options.AsOf = None,
    formats: Annotated[
        list[str] | None,
        Option(
            "--format",
            metavar="LIST",
            help="Any of pdf,html,csv,xlsx,least-cost; may repeat. Default: all. "
            "csv is always written, and least-cost with pdf or html.",
        ),
    ] = None,
    out: options.Out = None,
    basis: Annotated[
        str | None, Option(metavar="NAME", help="Another basis than the book's; written as BOOK-NAME.")
    ] = None,
    price: options.Price = None,
    workers: options.WorkerCount = None,
) -> None:
    """Design, price and publish an edition of a book."""
    request = BuildRequest(
        book=book,
        as_of=as_of,
        basis=basis,
        price=price,
        formats=tuple(formats) if formats else None,
        out=out,
    )
    with workers_and_progress(workers) as (pool, progress):
        from spanbook.jobs import build as job

        built = job.build(request, pool, progress)
    _print_built(built)


def rebuild(
    edition: Annotated[Path, Argument(metavar="EDITION_DIR")],
    out: Annotated[
        Path | None, Option(metavar="DIR", help="The root folder for the copy. Default: output/rebuilt.")
    ] = None,
    workers: options.WorkerCount = None,
) -> None:
    """Make an edition again from the inputs in its manifest."""
    request = RebuildRequest(edition=edition, out=out)
    with workers_and_progress(workers) as (pool, progress):
        from spanbook.jobs import build as job

        built = job.rebuild(request, pool, progress)
    _print_built(built)


def diff(
    old: Annotated[Path, Argument(metavar="OLD_EDITION_DIR")],
    new: Annotated[Path, Argument(metavar="NEW_EDITION_DIR")],
    as_json: options.Json = False,
) -> None:
    """Show what changed between two editions."""
    from spanbook.cli.printouts.diff import print_changes
    from spanbook.jobs import editions as job

    result = job.diff(DiffRequest(old_edition=old, new_edition=new))
    if as_json:
        terminal.print_json(result)
    else:
        print_changes(result)


def init(
    folder: Annotated[Path, Argument(metavar="DIR")],
    templates: Annotated[bool, Option("--templates", help="Copy the page templates too, to edit.")] = False,
) -> None:
    """Make a working folder with catalog files to edit. Files already there are kept."""
    from spanbook.base.places import SHIPPED
    from spanbook.jobs import init as job

    written = job.init(InitRequest(folder=folder, templates=templates))
    if written:
        print(*written, sep="\n")
    else:
        print("Every file is already there; nothing was changed.")
    say(f"Run spanbook in {folder} to use these files.")
    say(f"The shipped files, which explain every key, are in {SHIPPED / 'catalog'}")
