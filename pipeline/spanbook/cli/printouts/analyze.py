"""The printout of `analyze`."""

from typing import NamedTuple

from spanbook.cli.tables import table
from spanbook.cli.terminal import number, say
from spanbook.jobs.analyze import AnalyzeResult, Figures


class _Column(NamedTuple):
    key: str
    heading: str
    places: int


_US_COLUMNS = (
    _Column("x_ft", ">x, ft", 2),
    _Column("moment_max_kipft", ">M max, kip-ft", 1),
    _Column("moment_min_kipft", ">M min, kip-ft", 1),
    _Column("shear_max_kip", ">V max, kip", 1),
    _Column("shear_min_kip", ">V min, kip", 1),
    _Column("deflection_max_in", ">Defl. max, in", 2),
    _Column("deflection_min_in", ">Defl. min, in", 2),
    _Column("reaction_max_kip", ">R max, kip", 1),
    _Column("reaction_min_kip", ">R min, kip", 1),
)
_SI_COLUMNS = (
    _Column("x_m", ">x, m", 2),
    _Column("moment_max_knm", ">M max, kN·m", 1),
    _Column("moment_min_knm", ">M min, kN·m", 1),
    _Column("shear_max_kn", ">V max, kN", 1),
    _Column("shear_min_kn", ">V min, kN", 1),
    _Column("deflection_max_mm", ">Defl. max, mm", 2),
    _Column("deflection_min_mm", ">Defl. min, mm", 2),
    _Column("reaction_max_kn", ">R max, kN", 1),
    _Column("reaction_min_kn", ">R min, kN", 1),
)


def _print_figures(rows: list[Figures]) -> None:
    """Prints whichever columns the rows have: in SI units if they have those, and otherwise in US units."""
    possible = _SI_COLUMNS if "x_m" in rows[0] else _US_COLUMNS
    columns = [column for column in possible if column.key in rows[0]]
    lines = []
    for row in rows:
        lines.append([number(row[column.key], column.places) for column in columns])
    table([column.heading for column in columns], lines)


def print_envelopes(result: AnalyzeResult) -> None:
    """Prints a table of the stations, and one of the reactions."""
    spans = "-".join(f"{span_ft:g}" for span_ft in result["spans_ft"])
    say(f"{result['vehicle']} on {spans} ft, per lane with impact")
    _print_figures(result["stations"])
    _print_figures(result["reactions"])
