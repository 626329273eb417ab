"""Single documents: the calculation of one girder, the comparison of girder types, an estimate, a rating, plots."""

from typing import Any

from markupsafe import Markup

from spanbook.design.model.bridge import Rules
from spanbook.publish.charts.chart import Chart, Series
from spanbook.publish.charts.drawing import chart_svg, drawn
from spanbook.publish.descriptions import Lines, assumption_tables
from spanbook.publish.pdf import printing as pdf
from spanbook.results.rating_report import printed
from spanbook.results.verdicts import total_label


def _document(
    sources: pdf.Sources, macro: str, title: str, as_pdf: bool, template: str = "reports.html.j2", **values: Any
) -> bytes:
    body = sources.templates.render(template, macro, title=title, **values)
    html = sources.templates.render("document.html.j2", title=title, body=body, embed=not as_pdf)
    return pdf.bind([pdf.lay_out(html, sources)], title) if as_pdf else html.encode()


def _envelope_figures(diagrams: dict[str, dict[str, list[float]]]) -> list[Markup]:
    figures = []
    for effect, unit, y_title in (
        ("moment", "kipft", "Strength I moment, kip-ft"),
        ("shear", "kip", "Strength I shear, kip"),
    ):
        series = [
            # One series a girder: out along the greatest values, and back along the least.
            Series(
                f"{girder.capitalize()} girder",
                [*curves["x_ft"], curves["x_ft"][-1], *curves["x_ft"][::-1]],
                [*curves[f"{effect}_max_{unit}"], float("nan"), *curves[f"{effect}_min_{unit}"][::-1]],
                markers=False,
            )
            for girder, curves in diagrams.items()
        ]
        chart = Chart(series, "Distance from the first abutment, ft", y_title, (7.1, 2.7), from_zero=True)
        figures.append(chart_svg(chart, y_title))
    return figures


def calculation(
    sources: pdf.Sources, result: dict[str, Any], rules: Rules, diagrams: dict[str, Any], as_pdf: bool
) -> bytes:
    """Each check is worked out for the girder and load case that govern it."""
    worst: dict[str, dict[str, Any]] = {}
    details = {record["id"] for record in result["detail_checks"]}  # these are worked beside the details
    for record in result["checks"]:
        if record["id"] not in details and record["ratio"] > worst.get(record["id"], {"ratio": -1})["ratio"]:
            worst[record["id"]] = record
    values: dict[str, Any] = {
        "result": result,
        "tables": assumption_tables(rules),
        "source": rules.assumptions.source,
        "worked": list(worst.values()),
    }
    figures = _envelope_figures(diagrams) if diagrams else []
    return _document(
        sources,
        "calculation",
        f"Calculation: {result['shape']}, {result['bridge']['label']}",
        as_pdf,
        figures=figures,
        **values,
    )


def comparison(sources: pdf.Sources, result: dict[str, Any], rates: Lines, as_pdf: bool) -> bytes:
    figures = []
    for key, title in (("steel_psf", "Steel, lb/ft² of deck"), ("cost_usd_psf", "Erected cost, $/ft² of deck")):
        if known := [each for each in result["types"] if each.get(key) is not None]:
            names = [each["type"] + " *" * (key == "cost_usd_psf" and each["assumed_rate"]) for each in known]
            series = Series("", [], [each[key] for each in known], names)
            chart = Chart([series], title, "", (7.1, 0.3 + 0.22 * len(known)), bars=True)
            figures.append(chart_svg(chart, title))
    title = f"Girder types: {result['bridge']['label']}"
    return _document(sources, "comparison", title, as_pdf, result=result, figures=figures, rates=rates)


def estimate(sources: pdf.Sources, result: dict[str, Any], as_pdf: bool) -> bytes:
    """The precast's working shows only what differs from the steel's, and an item's bids are listed once."""
    precast = result["precast"]
    both = [("Steel", result), *[("Precast benchmark", precast)] * bool(precast["shape"])]
    steel_parts = [part for item in result["items"] for part in item["parts"]]
    own = [(item, [part for part in item["parts"] if part not in steel_parts]) for item in precast["items"]]
    workings = [("Steel", [(item, item["parts"]) for item in result["items"]]), ("Precast, where it differs", own)]
    priced = {item["item"]: item for item in result["items"][1:] + precast["items"] if item["bids"]}
    values: dict[str, Any] = {
        "result": result,
        "both": both,
        "total_labels": [total_label(each) for _, each in both],
        "workings": workings[: len(both)],
        "priced_by_bids": sorted(priced.values(), key=lambda item: -len(item["bids"])),
    }
    title = f"Estimate: {result['bridge']['label']}"
    return _document(sources, "estimate", title, as_pdf, "estimate.html.j2", **values)


def rating(sources: pdf.Sources, result: dict[str, Any], basis: str, as_pdf: bool) -> bytes:
    """Worked out are the lowest factor of each level and kind of truck, and any that sets the colour or a posting."""
    rows = [(row, printed(row)) for row in result["ratings"]]
    lowest = {shown["level"]: row for row, shown in sorted(rows, key=lambda pair: pair[0]["factor"])[::-1]}
    worked = [
        (row, shown) for row, shown in rows if row is lowest[shown["level"]] or row["sets_colour"] or shown["posting"]
    ]
    titles = {"flexure": "Flexure", "shear": "Shear", "service": "Service II", "pier": "Pier"}
    groups = {key: title for key, title in titles.items() if key in rows[0][0]["by_limit_state"]}
    values: dict[str, Any] = {"result": result, "basis": basis, "rows": rows, "groups": groups, "worked": worked}
    return _document(sources, "rating", f"Load rating: {result['bridge']['label']}", as_pdf, "rating.html.j2", **values)


def envelope_image(stations: list[dict[str, float]], titles: dict[str, str], kind: str) -> bytes:
    """Moment above shear; `titles` names the x, moment and shear keys' axes."""
    from spanbook.publish.charts.image import image  # matplotlib is slow to load

    x_key, *effects = titles
    stacked = [
        Chart(
            [
                Series(
                    name,
                    [each[x_key] for each in stations],
                    [each[key.format(sense)] for each in stations],
                    markers=False,
                )
                for name, sense in (("Greatest", "max"), ("Least", "min"))
            ],
            titles[x_key],
            titles[key],
            (7.1, 3.0),
            from_zero=True,
        )
        for key in effects
    ]
    return image([*map(drawn, stacked)], kind)
