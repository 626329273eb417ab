"""A book's appendices: how to read it, what it assumes, its costs, and what has changed."""

import math

from spanbook.base.quantities import about
from spanbook.books import summaries
from spanbook.books.book_rows import cheapest_rows
from spanbook.books.earlier_beams import ComparedRow, book_comparison
from spanbook.books.fatigue_life import fatigue_statement
from spanbook.design.bases import basis_named
from spanbook.publish import descriptions, rate_descriptions
from spanbook.publish.batches import batches, even_batches
from spanbook.publish.chapters.outline import Chapter, Figure, NewChapter, PageRun
from spanbook.publish.chapters.publication import Publication
from spanbook.publish.charts import costs as cost_charts

_RECENT_PRICES = 12  # months, in the table of the price history
_LIST_LINES_ON_A_PAGE = 56  # in each of the two columns of changed beams
_SUMMARY_LINES = 14  # above them on the first page, besides a line for each check
_LIST_PAGES_IN_A_RUN = 4
# Layout times, in table lines.
_GUIDE_EFFORT = 60
_COSTS_EFFORT = 80
_LIST_PAGE_EFFORT = 120


def guide_run(new_appendix: NewChapter, publication: Publication) -> PageRun:
    """Three appendices: how to read the book, what was checked, and the assumptions."""
    book = publication.book
    basis = basis_named(book.rules.basis)
    assumptions = book.rules.assumptions
    assumption_tables = descriptions.assumption_tables(book.rules)
    if book.file.types:
        assumption_tables["Plates"] = descriptions.plate_lines(assumptions)
    cheapest = cheapest_rows(publication.rows)
    values = {
        "reading": {
            "chapter": new_appendix("How to read this book"),
            "example": cheapest[0] if cheapest else None,
            "command": publication.command,
        },
        "scope": {
            "chapter": new_appendix("What was and was not checked"),
            "checked": basis.checked(book.rules),
            "not_checked": basis.not_checked(book.rules),
            "notes": publication.notes,
            "fatigue": fatigue_statement(publication.rows, assumptions),
        },
        "assumptions": {"chapter": new_appendix("Assumptions"), "owner": assumptions, "tables": assumption_tables},
    }
    return PageRun("guide", values, _GUIDE_EFFORT)


def _bid_figures(chapter: Chapter, bids: summaries.BidsAndFit) -> list[Figure]:
    by_size = "Contracts at this month’s mill price and cost index, and the fit"
    by_date = f"Contracts as bid, and the fit for a job of {about(bids['pounds'])} lb"
    return [
        chapter.figure(by_size, cost_charts.size_chart(bids)),
        chapter.figure(by_date, cost_charts.date_chart(bids)),
    ]


def costs_run(new_appendix: NewChapter, publication: Publication) -> PageRun:
    """The appendix on the cost basis and, after the first edition, that on what has changed since the last."""
    rows = publication.rows
    pricings = [publication.pricing, *publication.other_pricings]
    chapter = new_appendix("Cost basis")
    bids = summaries.bids_and_fit(rows, publication.pricing)
    bid_figures = _bid_figures(chapter, bids) if bids else []

    history_chart = cost_charts.history_chart(publication.history)
    if publication.changes:
        since_chapter = new_appendix("Since the last edition")
        history_figure = since_chapter.figure("Mill price history", history_chart)
    else:
        # A first edition has no such chapter, but a user's older template still heads the price history with one.
        since_chapter = Chapter("", "Mill price history")
        history_figure = chapter.figure("Mill price history", history_chart)
    figures = [history_figure, *bid_figures]

    models = [
        (pricing.model.title, rate_descriptions.rate_lines(pricing.model), pricing.model.stale_warning(pricing.month))
        for pricing in pricings
    ]
    newest_first = list(reversed(publication.history))
    values = {
        "chapter": chapter,
        "models": models,
        "family_titles": publication.book.family_titles,
        "sensitivity": summaries.sensitivity(rows, publication.pricing),
        "side_by_side": summaries.side_by_side(rows, pricings) if publication.other_pricings else None,
        "bids": bids,
        "pages": [{"figures": figures}],
        "since": {"chapter": since_chapter, "changes": publication.changes, "recent": newest_first[:_RECENT_PRICES]},
    }
    return PageRun("costs", values, _COSTS_EFFORT, figures)


def _list_pages(changed: list[ComparedRow], summary_lines: int) -> list[list[ComparedRow]]:
    """The changed bridges page by page, on the fewest pages that hold them.

    The first page has less room, because of the summary. Every page is filled to about the same share of its room,
    so that the last is not thin.
    """
    page_room = 2 * _LIST_LINES_ON_A_PAGE
    first_page_room = 2 * max(_LIST_LINES_ON_A_PAGE - summary_lines, 0)
    more_pages = math.ceil(max(len(changed) - first_page_room, 0) / page_room)
    share_used = len(changed) / (first_page_room + more_pages * page_room)
    on_first_page = min(math.ceil(first_page_room * share_used), first_page_room)
    return [changed[:on_first_page], *even_batches(changed[on_first_page:], page_room)]


def _in_two_columns(page: list[ComparedRow]) -> list[list[ComparedRow]]:
    if not page:
        return []
    return batches(page, math.ceil(len(page) / 2))


def comparison_runs(new_appendix: NewChapter, publication: Publication) -> list[PageRun]:
    """The appendix of beams that differ from those of the book's `compare_with`; none if none does.

    A summary shares the first page with the start of the list, which runs in two columns.
    """
    comparison = book_comparison(publication.rows)
    if comparison is None or comparison["unchanged"] == comparison["compared"]:
        return []
    chapter = new_appendix(f"Changes from the book {publication.book.file.compare_with}")
    changed = sorted(comparison["heavier"] + comparison["lighter"], key=lambda row: row["order"])
    check_lines = max(len(comparison["heavier_by_check"]), len(comparison["lighter_by_check"]))
    pages = [_in_two_columns(page) for page in _list_pages(changed, _SUMMARY_LINES + check_lines)]
    runs = []
    for index, run_pages in enumerate(batches(pages, _LIST_PAGES_IN_A_RUN)):
        values = {"chapter": chapter, "summary": comparison if index == 0 else None, "lists": run_pages}
        runs.append(PageRun("comparison", values, _LIST_PAGE_EFFORT * len(run_pages)))
    return runs
