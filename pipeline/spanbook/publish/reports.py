"""Single documents: the calculation of one girder, the comparison of girder types, an estimate, a rating, plots.

Each function is given a command's whole result, which its template may print any of. The types here name only the
keys that are read in Python. With `as_pdf` a document is a PDF, and otherwise a web page.
"""

import math
from collections.abc import Mapping, Sequence
from typing import TypedDict

from markupsafe import Markup

from spanbook.design.details.described.sections import PieceDimensions
from spanbook.design.details.described.whole import Details, Diagrams
from spanbook.design.model.bridge import Rules
from spanbook.publish.charts.chart import Chart, Series
from spanbook.publish.charts.drawing import chart_svg, drawn
from spanbook.publish.descriptions import Lines, assumption_tables
from spanbook.publish.pdf import printing as pdf
from spanbook.results.girder_report import as_provided
from spanbook.results.rating_report import printed
from spanbook.results.report_types import BridgeReport, GirderReport, RatingReport, ReportedCheck, VehicleRating
from spanbook.results.row_types import PricedDesign
from spanbook.results.superstructure_types import PayItem, QuantityPart, Superstructure, Totals
from spanbook.results.verdicts import total_label

_CHART_WIDTH_IN = 7.1
_ENVELOPE_HEIGHT_IN = 2.7  # in a calculation
_PLOT_HEIGHT_IN = 3.0  # in an image of its own
_BAR_AXIS_IN = 0.3
_BAR_HEIGHT_IN = 0.22
_RATIO_WHERE_NOT_APPLIED = -1.0  # below that of any check that applies
_RATED_LIMIT_STATES = {"flexure": "Flexure", "shear": "Shear", "service": "Service II", "pier": "Pier"}


class AboutABridge(TypedDict):
    """Any result that names its bridge."""

    bridge: BridgeReport


class BridgeEstimate(AboutABridge, Superstructure):
    """An estimate, with its bridge."""


class BridgeRating(AboutABridge, RatingReport):
    """A load rating, with its bridge."""


class ComparedDesign(PricedDesign):
    """The passing design of one type of girder."""

    type: str


def _document(
    sources: pdf.Sources, template: str, macro: str, title: str, values: Mapping[str, object], as_pdf: bool
) -> bytes:
    """A document whose body is one macro of a template."""
    body = sources.templates.render(template, macro, title=title, **values)
    html = sources.templates.render("document.html.j2", title=title, body=body, embed=not as_pdf)
    if as_pdf:
        return pdf.bind([pdf.lay_out(html, sources)], title)
    return html.encode()


def _envelope_series(position: str, x_ft: list[float], greatest: list[float], least: list[float]) -> Series:
    """One girder's envelope as a single series: out along its greatest values, then a gap, and back along its least."""
    xs = [*x_ft, x_ft[-1], *reversed(x_ft)]
    ys = [*greatest, math.nan, *reversed(least)]
    return Series(f"{position.capitalize()} girder", xs, ys, markers=False)


def _envelope_figure(series: list[Series], title: str) -> Markup:
    size_in = (_CHART_WIDTH_IN, _ENVELOPE_HEIGHT_IN)
    return chart_svg(Chart(series, "Distance from the first abutment, ft", title, size_in, from_zero=True), title)


def _envelope_figures(diagrams: Diagrams) -> list[Markup]:
    """The charts of factored moment and shear; none on a basis that gives no diagrams."""
    if not diagrams:
        return []
    moments = []
    shears = []
    for position, curves in diagrams.items():
        x_ft = curves["x_ft"]
        moments.append(_envelope_series(position, x_ft, curves["moment_max_kipft"], curves["moment_min_kipft"]))
        shears.append(_envelope_series(position, x_ft, curves["shear_max_kip"], curves["shear_min_kip"]))
    return [_envelope_figure(moments, "Strength I moment, kip-ft"), _envelope_figure(shears, "Strength I shear, kip")]


def _worked_checks(checks: list[ReportedCheck], detail_checks: list[ReportedCheck]) -> list[ReportedCheck]:
    """Each check for the girder and load case that govern it, but for those that are worked beside their details."""
    detail_ids = {check["id"] for check in detail_checks}
    worst: dict[str, ReportedCheck] = {}
    for check in checks:
        if check["id"] in detail_ids:
            continue
        worst_ratio = worst[check["id"]]["ratio"] if check["id"] in worst else _RATIO_WHERE_NOT_APPLIED
        if check["ratio"] > worst_ratio:
            worst[check["id"]] = check
    return list(worst.values())


def calculation(
    sources: pdf.Sources,
    result: GirderReport,
    given_loads_notes: list[str],
    rules: Rules,
    diagrams: Diagrams,
    as_pdf: bool,
) -> bytes:
    """One girder's calculation, with every check worked out so that it can be followed by hand."""
    checks = as_provided(result)
    values = {
        "result": {**result, "checks": checks, "given_loads_notes": given_loads_notes},
        "tables": assumption_tables(rules),
        "source": rules.assumptions.source,
        "worked": _worked_checks(checks, result["detail_checks"]),
        "figures": _envelope_figures(diagrams),
    }
    title = f"Calculation: {result['shape']}, {result['bridge']['label']}"
    return _document(sources, "reports.html.j2", "calculation", title, values, as_pdf)


def _bar_figure(title: str, bars: list[tuple[str, float]]) -> Markup:
    """A chart of horizontal bars, each given as its name and length."""
    series = Series("", [], [length for _, length in bars], [name for name, _ in bars])
    size_in = (_CHART_WIDTH_IN, _BAR_AXIS_IN + _BAR_HEIGHT_IN * len(bars))
    return chart_svg(Chart([series], title, "", size_in, bars=True), title)


def comparison(
    sources: pdf.Sources, result: AboutABridge, passing: Sequence[ComparedDesign], rates: Lines, as_pdf: bool
) -> bytes:
    """The comparison of girder types, with charts of the weight and the cost of those that pass."""
    weights = [(design["type"], design["steel_psf"]) for design in passing]
    costs = []
    for design in passing:
        if design["cost_usd_psf"] is not None:
            name = f"{design['type']} *" if design["assumed_rate"] else design["type"]
            costs.append((name, design["cost_usd_psf"]))
    figures = []
    if weights:
        figures.append(_bar_figure("Steel, lb/ft² of deck", weights))
    if costs:
        figures.append(_bar_figure("Erected cost, $/ft² of deck", costs))
    values = {"result": result, "figures": figures, "rates": rates}
    title = f"Girder types: {result['bridge']['label']}"
    return _document(sources, "reports.html.j2", "comparison", title, values, as_pdf)


def _parts_that_differ(items: list[PayItem], steel_items: list[PayItem]) -> list[tuple[PayItem, list[QuantityPart]]]:
    """Each of the precast's items, with the parts of its quantity that the steel's working does not already show."""
    steel_parts = [part for item in steel_items for part in item["parts"]]
    return [(item, [part for part in item["parts"] if part not in steel_parts]) for item in items]


def _priced_by_bids(result: Superstructure) -> list[PayItem]:
    """The items that bids price, other than the steel girders: each once, and with the most bids first."""
    _steel_girders, *other_steel_items = result["items"]
    by_name = {item["item"]: item for item in other_steel_items + result["precast"]["items"] if item["bids"]}
    return sorted(by_name.values(), key=lambda item: len(item["bids"]), reverse=True)


def estimate(sources: pdf.Sources, result: BridgeEstimate, as_pdf: bool) -> bytes:
    """The estimate of a steel superstructure beside any precast benchmark, with its quantities worked out."""
    precast = result["precast"]
    alternatives: list[tuple[str, Totals]] = [("Steel", result)]
    workings = [("Steel", [(item, item["parts"]) for item in result["items"]])]
    if precast["shape"]:
        alternatives.append(("Precast benchmark", precast))
        workings.append(("Precast, where it differs", _parts_that_differ(precast["items"], result["items"])))
    values = {
        "result": result,
        "both": alternatives,
        "total_labels": [total_label(totals) for _, totals in alternatives],
        "workings": workings,
        "priced_by_bids": _priced_by_bids(result),
    }
    return _document(sources, "estimate.html.j2", "estimate", f"Estimate: {result['bridge']['label']}", values, as_pdf)


def _worked_ratings(rows: list[VehicleRating]) -> list[VehicleRating]:
    """The ratings to work out: the lowest at each level, and any that sets the overload color or a posting.

    Specialized hauling vehicles count as a level of their own.
    """
    lowest_by_level: dict[str, VehicleRating] = {}
    for row in rows:
        level = "shv" if row["kind"] == "shv" else row["level"]
        if level not in lowest_by_level or row["factor"] < lowest_by_level[level]["factor"]:
            lowest_by_level[level] = row
    lowest = list(lowest_by_level.values())
    return [row for row in rows if row in lowest or row["sets_colour"] or row["posting_tons"] is not None]


def rating(
    sources: pdf.Sources,
    result: BridgeRating,
    pieces: dict[str, list[PieceDimensions]],
    details: Details,
    basis_title: str,
    as_pdf: bool,
) -> bytes:
    """A load rating's summary sheet and its working. `pieces` and `details` describe the girders that were rated."""
    rows = result["ratings"]
    values = {
        "result": {**result, "pieces": pieces, "details": details},
        "basis": basis_title,
        "rows": [(row, printed(row)) for row in rows],
        "groups": {key: title for key, title in _RATED_LIMIT_STATES.items() if key in rows[0]["by_limit_state"]},
        "worked": [(row, printed(row)) for row in _worked_ratings(rows)],
    }
    return _document(sources, "rating.html.j2", "rating", f"Load rating: {result['bridge']['label']}", values, as_pdf)


def envelope_image(stations: list[dict[str, float]], titles: dict[str, str], image_format: str) -> bytes:
    """An image of a vehicle's envelopes, with moment above shear.

    `titles` gives each axis's title by its key in `stations`: first the distance's, then each effect's, in which {}
    stands for "max" and for "min".
    """
    from spanbook.publish.charts.image import image  # matplotlib is slow to load

    x_key, *effect_keys = titles
    xs = [station[x_key] for station in stations]
    drawings = []
    for key in effect_keys:
        greatest = Series("Greatest", xs, [station[key.format("max")] for station in stations], markers=False)
        least = Series("Least", xs, [station[key.format("min")] for station in stations], markers=False)
        size_in = (_CHART_WIDTH_IN, _PLOT_HEIGHT_IN)
        drawings.append(drawn(Chart([greatest, least], titles[x_key], titles[key], size_in, from_zero=True)))
    return image(drawings, image_format)
