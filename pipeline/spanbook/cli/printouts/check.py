"""The printout of `check`."""

from spanbook.cli.printouts.shared import print_heading, print_not_checked
from spanbook.cli.tables import table
from spanbook.cli.terminal import breakable, bullets, number, say
from spanbook.design.model.records import PASSING_RATIO
from spanbook.jobs.check import CheckResult
from spanbook.results.detail_words import detail_lines
from spanbook.results.girder_report import as_provided, limit_state_name
from spanbook.results.report_types import ReportedCheck


def _fails(check: ReportedCheck) -> bool:
    return check["ratio"] > PASSING_RATIO


def _title_and_case(check: ReportedCheck) -> str:
    """A check's title, and its load case if that is Strength I or II."""
    if check["case"] and check["id"].startswith(("strength-i-", "strength-ii-")):
        return f"{check['title']} ({check['case']})"
    return check["title"]


def _force_text(value: float) -> str:
    """A demand or a capacity, with fewer decimals the larger it is."""
    if abs(value) >= 1000:
        return number(value, 0)
    if abs(value) >= 100:
        return number(value, 1)
    return number(value, 2)


def _id_and_vehicle(check: ReportedCheck) -> str:
    """A check's id; and, since each permit vehicle has a check with the same id, any such vehicle's name."""
    name = breakable(check["id"])
    if check["permit_vehicle"]:
        name += f" ({check['permit_vehicle']})"
    return name


def _print_every_check(checks: list[ReportedCheck]) -> None:
    rows = [
        [
            _id_and_vehicle(check),
            check["article"].partition(",")[0],  # only the first
            check["girder"][:3],  # ext, int or env
            number(check["x_ft"], 1),
            _force_text(check["demand"]),
            _force_text(check["capacity"]),
            check["unit"],
            number(check["ratio"], 3),
        ]
        for check in checks
    ]
    failing = [index for index, check in enumerate(checks) if _fails(check)]
    table(["Check", "Article", "Line", ">x, ft", ">Demand", ">Capacity", "Unit", ">Ratio"], rows, failing)


def _print_worst_checks(checks: list[ReportedCheck]) -> None:
    """Prints, for each limit state, every check that fails; or the worst one, if none does."""
    by_limit_state: dict[str, list[ReportedCheck]] = {}
    for check in checks:
        by_limit_state.setdefault(check["limit_state"], []).append(check)

    rows: list[list[str]] = []
    failing = []
    for limit_state, group in by_limit_state.items():
        worst_first = sorted(group, key=lambda check: -check["ratio"])
        shown = [check for check in worst_first if _fails(check)] or worst_first[:1]
        for check in shown:
            first_cell = limit_state if check is shown[0] else ""
            where = f"{check['girder']}, {round(check['x_ft'], 1):g} ft"
            cells = [first_cell, _title_and_case(check), where, number(check["ratio"], 3)]
            if _fails(check):
                cells.append("FAILS")
                failing.append(len(rows))
            rows.append(cells)

    headings = ["Limit state", "Worst check", "Girder, at", ">Ratio"]
    if failing:
        headings.append("Result")
    table(headings, rows, failing)


def _print_verdict(result: CheckResult, checks: list[ReportedCheck]) -> None:
    worst = max(result["checks"], key=lambda check: check["ratio"])
    verdict = "passes" if result["passes"] else "FAILS"
    say(
        f"{result['shape']} {verdict}: ratio {result['ratio']:.3f}. "
        f"{limit_state_name(worst)} governs, on the {worst['girder']} girder."
    )
    say(f"{_title_and_case(worst)}: {worst['id']}.")
    failing_titles = dict.fromkeys(check["title"] for check in checks if _fails(check))  # each once, in order
    if result["passes"] and failing_titles:
        say(f"But not all its details do. What fails: {'; '.join(failing_titles)}.")


def print_check(result: CheckResult, everything: bool) -> None:
    """Prints the verdict, then the checks, details and notes. With `everything`, no check is left out."""
    checks = as_provided(result)
    _print_verdict(result, checks)
    print_heading(result["bridge"])
    if everything:
        _print_every_check(checks)
    else:
        _print_worst_checks(checks)
        if result["passes"] and result["detail_checks"]:
            say("Details are sized to just pass.")
    if result["passes"] or everything:
        bullets("Details", [f"{name}: {words}" for name, words in detail_lines(result["details"])])
    bullets("Notes", result["notes"])
    print_not_checked(result["not_checked"], everything)
    if not everything:
        say(f"--all lists all {len(checks)} checks, and --report FILE.pdf writes the calculation.")
