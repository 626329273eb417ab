"""Arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option


def printable_report(report: Path | None) -> Path | None:
    """Where `--report` will be written: as typed, or the HTML file beside it if this machine cannot make a PDF."""
    if report is None:
        return None
    from spanbook.jobs.printing import printable

    return printable(report)


BridgeFile = Annotated[
    str | None, Argument(metavar="BRIDGE", help="A bridge TOML file, or an example such as simple-55ft.")
]
Spans = Annotated[str | None, Option(metavar="FT,FT", help="Span lengths: 80,100,80 or 80-100-80 or '24,30,24 m'.")]
Width = Annotated[str | None, Option(metavar="FT", help="Deck width, out to out.")]
Girders = Annotated[int | None, Option(metavar="N", help="Number of girder lines.")]
Overhang = Annotated[str | None, Option(metavar="FT", help="Exterior girder to deck edge. Default: the assumptions'.")]
Slab = Annotated[str | None, Option(metavar="IN", help="Slab thickness. Default: by girder spacing.")]
Skew = Annotated[float | None, Option(metavar="DEG", help="Skew of the supports.")]
Basis = Annotated[str | None, Option(metavar="NAME", help="lrfd-2024 (default), lrfd-2007, cdot-2008 or asd-1969.")]
LrfdBasis = Annotated[str | None, Option(metavar="NAME", help="lrfd-2024 (default) or lrfd-2007.")]
Assumptions = Annotated[str | None, Option(metavar="NAME", help="A file in catalog/assumptions.")]
RulesOf = Annotated[str | None, Option("--book", metavar="BOOK", help="Use this book's basis, assumptions and costs.")]
Continuous = Annotated[bool, Option("--continuous", help="Fully continuous, with field splices.")]
Noncomposite = Annotated[bool, Option("--noncomposite", help="The deck does not act with the steel.")]
Girder = Annotated[str | None, Option(metavar="WHICH", help="both (default), interior, exterior or envelope.")]
MaxDepth = Annotated[str | None, Option(metavar="IN", help="Greatest actual depth of the steel.")]
Costs = Annotated[str | None, Option(metavar="NAME", help="A file in catalog/costs.")]
AsOf = Annotated[
    str | None, Option(metavar="YYYY-MM", help="Use the latest price at or before this month. Default: this month.")
]
Price = Annotated[str | None, Option("--price", metavar="PRICE", help="Try this mill price in place of the ledger's.")]
Json = Annotated[bool, Option("--json", help="Print JSON.")]
Report = Annotated[
    Path | None, Option(metavar="FILE", callback=printable_report, help="Also write a .pdf or .html report.")
]
Out = Annotated[Path | None, Option(metavar="DIR", help="The root folder for output. Default: output.")]
WorkerCount = Annotated[int | None, Option(metavar="N", help="Processes to use. Default: one a core.")]
