"""The command `plans`."""

from typing import Annotated

from typer import Argument, Option

from spanbook.cli import options
from spanbook.cli.workers import workers_and_progress
from spanbook.jobs.requests import BridgeRequest, PlansRequest, Selection


def plans(
    target: Annotated[
        str | None, Argument(metavar="BOOK | BRIDGE", help="A name or TOML path. Default: colorado.")
    ] = None,
    family: Annotated[list[str] | None, Option(metavar="NAME", help="Only this family of a book; may repeat.")] = None,
    width: Annotated[
        list[str] | None, Option(metavar="FT", help="Only this width of a book; or one bridge's width.")
    ] = None,
    min_span: Annotated[
        str | None, Option(metavar="FT", help="Only bridges whose longest span is at least this.")
    ] = None,
    max_span: Annotated[
        str | None, Option(metavar="FT", help="Only bridges whose longest span is at most this.")
    ] = None,
    spans: options.Spans = None,
    girders: options.Girders = None,
    overhang: options.Overhang = None,
    slab: options.Slab = None,
    skew: options.Skew = None,
    basis: options.Basis = None,
    assumptions: options.Assumptions = None,
    book: options.RulesOf = None,
    continuous: options.Continuous = False,
    noncomposite: options.Noncomposite = False,
    shape: Annotated[
        str | None,
        Option(metavar="NAME", help="Any girder that check takes. Default: the file's pieces, or the lightest beam."),
    ] = None,
    max_depth: options.MaxDepth = None,
    paper: Annotated[str, Option(metavar="SIZE", help="11x17 or letter.")] = "11x17",
    as_of: options.AsOf = None,
    out: options.Out = None,
    workers: options.WorkerCount = None,
) -> None:
    """Print plan sheets for a book or a bridge. A bridge gets DXF files too."""
    request = PlansRequest(
        target=BridgeRequest(
            source=target,
            book=book,
            spans=spans,
            girders=girders,
            overhang=overhang,
            slab=slab,
            skew_deg=skew,
            basis=basis,
            assumptions=assumptions,
            continuous=continuous,
            noncomposite=noncomposite,
        ),
        selection=Selection(
            families=tuple(family or ()),
            widths=tuple(width or ()),
            min_span=min_span,
            max_span=max_span,
        ),
        shape=shape,
        max_depth=max_depth,
        as_of=as_of,
        paper=paper,
        out=out,
    )
    with workers_and_progress(workers) as (pool, progress):
        from spanbook.jobs import plans as job

        files = job.plans(request, pool, progress)
    print(*files, sep="\n")
