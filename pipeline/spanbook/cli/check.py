"""The command `check`."""

from typing import Annotated

from typer import Exit, Option

from spanbook.cli import options, terminal
from spanbook.cli.printouts.shared import Result, heading, not_checked
from spanbook.cli.progress import spinner_if_slow
from spanbook.cli.tables import table
from spanbook.cli.terminal import breakable, bullets, number, say
from spanbook.jobs.requests import (
    BridgeRequest,
    CheckRequest,
    PricingRequest,
)


def _fails(check: Result) -> bool:
    from spanbook.design.model.records import PASSING_RATIO

    return bool(check["ratio"] > PASSING_RATIO)


def _in_words(check: Result) -> str:
    """Its title, and the load case where the limit state does not already name it."""
    named = check["case"].startswith("Strength I")
    return f"{check['title']} ({check['case']})" if named else str(check["title"])


def _where(check: Result) -> str:
    return f"{check['girder']}, {round(check['x_ft'], 1):g} ft"


def _every_check(records: list[Result]) -> None:
    def size(value: float) -> str:
        return number(value, 0 if abs(value) >= 1000 else 1 if abs(value) >= 100 else 2)

    def name(check: Result) -> str:
        vehicle = f" ({check['case'].partition(', ')[2]})" if check["id"].startswith("strength-ii-") else ""
        return breakable(check["id"]) + vehicle

    rows = (
        [
            name(c),
            c["article"].partition(",")[0],
            c["girder"][:3],
            number(c["x_ft"], 1),
            size(c["demand"]),
            size(c["capacity"]),
            c["unit"],
            number(c["ratio"], 3),
        ]
        for c in records
    )
    failing = [index for index, check in enumerate(records) if _fails(check)]
    table(["Check", "Article", "Line", ">x, ft", ">Demand", ">Capacity", "Unit", ">Ratio"], rows, failing)


def _worst_and_failing(records: list[Result]) -> None:
    rows, failing = list[list[str]](), []
    for state in dict.fromkeys(check["limit_state"] for check in records):
        own = sorted((check for check in records if check["limit_state"] == state), key=lambda check: -check["ratio"])
        for index, check in enumerate([check for check in own if _fails(check)] or own[:1]):
            failing += [len(rows)] * _fails(check)
            title = state * (index == 0)
            rows.append([title, _in_words(check), _where(check), number(check["ratio"], 3), "FAILS" * _fails(check)])
    columns = 5 if failing else 4
    table(
        ["Limit state", "Worst check", "Girder, at", ">Ratio", "Result"][:columns], (r[:columns] for r in rows), failing
    )


def _print(result: Result, everything: bool) -> None:
    """The verdict first."""
    from spanbook.results.detail_words import detail_lines
    from spanbook.results.girder_report import as_provided, limit_state_name

    records = as_provided(result)
    worst = max(result["checks"], key=lambda check: check["ratio"])
    verdict = f"{result['shape']} {'passes' if result['passes'] else 'FAILS'}: ratio {result['ratio']:.3f}."
    say(f"{verdict} {limit_state_name(worst)} governs, on the {worst['girder']} girder.")
    say(f"{_in_words(worst)}: {worst['id']}.")
    if result["passes"] and (failing := dict.fromkeys(check["title"] for check in records if _fails(check))):
        say(f"But not all its details do. What fails: {'; '.join(failing)}.")
    heading(result["bridge"])
    (_every_check if everything else _worst_and_failing)(records)
    if not everything and result["passes"] and result["detail_checks"]:
        say("Details are sized to just pass.")
    if result["passes"] or everything:
        bullets("Details", (f"{name}: {words}" for name, words in detail_lines(result["details"])))
    bullets("Notes", result["notes"])
    not_checked(result["not_checked"], everything)
    if not everything:
        say(f"--all lists all {len(records)} checks, and --report FILE.pdf writes the calculation.")


def check(
    shape: Annotated[
        str | None,
        Option(
            "--shape",
            metavar="NAME",
            help="W40X215; a beam for each span, W40X167/W40X215; a plate girder PG-12x0.75-48x0.5-16x1.25 "
            "(top, web, bottom); or W36X150+11x0.75@0.1. Default: the bridge file's pieces.",
        ),
    ] = None,
    bridge: options.BridgeFile = None,
    spans: options.Spans = None,
    width: options.Width = None,
    girders: options.Girders = None,
    overhang: options.Overhang = None,
    slab: options.Slab = None,
    skew: options.Skew = None,
    basis: options.Basis = None,
    assumptions: options.Assumptions = None,
    book: options.RulesOf = None,
    continuous: options.Continuous = False,
    noncomposite: options.Noncomposite = False,
    girder: options.Girder = None,
    costs: options.Costs = None,
    as_of: options.AsOf = None,
    price: options.Price = None,
    report: options.Report = None,
    as_json: options.Json = False,
    everything: Annotated[bool, Option("--all", help="List every check, not just the worst of each kind.")] = False,
) -> None:
    """Check one girder, and write its calculation."""
    from spanbook.jobs import one_bridge as job

    request = CheckRequest(
        bridge=BridgeRequest(
            source=bridge,
            book=book,
            spans=spans,
            width=width,
            girders=girders,
            overhang=overhang,
            slab=slab,
            skew_deg=skew,
            basis=basis,
            assumptions=assumptions,
            girder=girder,
            continuous=continuous,
            noncomposite=noncomposite,
        ),
        pricing=PricingRequest(costs=costs, as_of=as_of, price=price),
        shape=shape,
        report=report,
    )
    with spinner_if_slow("Checking"):
        result = job.check(request)
    if as_json:
        terminal.print_json(result)
    else:
        _print(result, everything)
        if report:
            say(f"Wrote {report}")
    terminal.warn(result["vehicle_warnings"])  # the other warnings are about prices, which are not printed
    raise Exit(0 if result["passes"] else 1)
