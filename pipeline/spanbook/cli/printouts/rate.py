"""The printout of `rate`."""

from spanbook.cli.printouts.shared import unusual
from spanbook.cli.tables import table
from spanbook.cli.terminal import bullets, number, say
from spanbook.jobs.rate import RateResult
from spanbook.results.rating_report import printed
from spanbook.results.report_types import VehicleRating


def _print_factors(ratings: list[VehicleRating], needs_posting: bool) -> None:
    """Prints the table of rating factors, with a column of posted weights if any is needed."""
    headings = ["Vehicle", "Level", ">RF", ">Tons"]
    if needs_posting:
        headings.append(">Post")
    rows = []
    for rating in ratings:
        figures = printed(rating)
        cells = [rating["vehicle"], figures["level"], figures["factor"], figures["tons"]]
        if needs_posting:
            cells.append(figures["posting"])
        line = rating["girder"][:3]  # ext, int or env
        rows.append([*cells, rating["governing_label"], line, number(rating["x_ft"], 1)])
    under_one = [index for index, rating in enumerate(ratings) if rating["factor"] < 1]
    table([*headings, "Governs", "Line", ">x, ft"], rows, under_one)


def print_rating(result: RateResult) -> None:
    """Prints the findings, each vehicle's rating, and what the rating assumes and leaves out."""
    bridge = result["bridge"]
    say(f"{result['shape']}; {bridge['label']}{unusual(bridge)}; {bridge['basis']}")
    say()
    for finding in result["findings"]:
        say(finding)
    _print_factors(result["ratings"], result["needs_posting"])
    bullets("Rated with", [f"{name}: {text}." for name, text in result["conditions"]])
    bullets("Notes", [*result["notes"], f"Not rated: {'; '.join(result['not_rated'])}."])
