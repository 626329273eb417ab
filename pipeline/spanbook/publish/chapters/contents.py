"""The chart book's content: its chapters, in parts."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from string import ascii_uppercase
from typing import Any

from spanbook.base.quantities import about
from spanbook.books import summaries
from spanbook.books.book import Book
from spanbook.books.fatigue_life import fatigue_statement
from spanbook.books.least_cost_table import LeastCost
from spanbook.costing.estimate import Pricing
from spanbook.costing.mill.price import MillPrice
from spanbook.design.bases import basis_named
from spanbook.publish import descriptions, rate_descriptions
from spanbook.publish.chapters import beams as beam_chapters
from spanbook.publish.chapters import studies as study_chapters
from spanbook.publish.chapters.least_cost import least_cost_parts
from spanbook.publish.chapters.outline import Chapter, Part, batches, even_batches, grouped
from spanbook.publish.chapters.precast import precast_parts
from spanbook.publish.chapters.selection import selection
from spanbook.publish.chapters.shallowest import shallowest_parts
from spanbook.publish.charts import costs as cost_charts
from spanbook.results.untyped import Row

_LIST_LINES_ON_A_PAGE = 56
_MOST_ROWS_IN_A_SHORT_BOOK = 200  # whose chapters would leave pages half empty, and so run on


@dataclass(frozen=True)
class Publication:
    """An edition's content, ready to print."""

    book: Book
    rows: list[Row]
    pricing: Pricing
    other_pricings: list[Pricing]
    history: list[MillPrice]
    changes: dict[str, Any] | None
    notes: list[str]
    warnings: list[str]  # about its vehicles and prices
    logo: str  # a data URL, or empty
    command: str  # the flags that make `spanbook design` use this book's rules
    superstructures: list[Any]  # beside precast; none unless a chart book is priced from bids
    least_cost: LeastCost | None

    @property
    def facts(self) -> dict[str, Any]:
        """What every part may print, as `book`."""
        file, rules, model = self.book.file, self.book.rules, self.pricing.model
        return {
            "name": self.book.name,
            "title": file.title,
            "subtitle": file.subtitle,
            "logo": self.logo,
            "owner": file.owner.name,
            "notes": file.owner.notes,
            "month": self.pricing.month,
            "basis": rules.basis,
            "basis_title": basis_named(rules.basis).title,
            "is_short": len(self.rows) <= _MOST_ROWS_IN_A_SHORT_BOOK,
            "is_study": bool(file.types),
            "price": self.pricing.price,
            "warnings": self.warnings,
            "in_place": summaries.price_in_place(self.rows),
            "bids": self.pricing.fitted and self.pricing.fitted.basis,
            "rank_by": file.rank_by,
            "fabrication_date": model.fabrication.date,
            "erection_date": model.erection.date,
            "quoted_plf": model.fabrication.range_plf,
            "shapes_per_bridge": file.shapes_per_bridge,
            "shipping_limit_ft": rules.assumptions.framing.shipping_limit_ft,
            "max_depth_in": file.max_depth_in,
            "has_shallowest": any("shallowest" in row for row in self.rows),
            "has_least_cost": bool(self.least_cost and self.least_cost.rows),
        }


def _guide_part(publication: Publication, new_chapter: Callable[[str], Chapter]) -> Part:
    book, rows = publication.book, publication.rows
    basis, owner = basis_named(book.rules.basis), book.rules.assumptions
    tables = descriptions.assumption_tables(book.rules)
    if book.file.types:
        tables["Plates"] = descriptions.plate_lines(owner)
    example = next((row for row in rows if row["cheapest"]), None)
    reading = {"chapter": new_chapter("How to read this book"), "example": example, "command": publication.command}
    scope = {
        "checked": basis.checked(book.rules),
        "not_checked": basis.not_checked(book.rules),
        "notes": publication.notes,
        "fatigue": fatigue_statement(rows, owner),
    }
    scope_values = scope | {"chapter": new_chapter("What was and was not checked")}
    assumptions = {"chapter": new_chapter("Assumptions"), "owner": owner, "tables": tables}
    return Part("guide", {"reading": reading, "scope": scope_values, "assumptions": assumptions}, 60)


def _costs_part(publication: Publication, new_chapter: Callable[[str], Chapter]) -> Part:
    rows, pricing = publication.rows, publication.pricing
    chapter, pricings = new_chapter("Cost basis"), [pricing, *publication.other_pricings]
    costs = {
        "chapter": chapter,
        "models": [
            (each.model.title, rate_descriptions.rate_lines(each.model), each.model.stale_warning(each.month))
            for each in pricings
        ],
        "family_titles": publication.book.family_titles,
        "sensitivity": summaries.sensitivity(rows, pricing),
        "side_by_side": summaries.side_by_side(rows, pricings) if publication.other_pricings else None,
    }
    figures = []
    if bids := summaries.bids_and_fit(rows, pricing):
        captions = (
            "Contracts at this month’s mill price and cost index, and the fit",
            f"Contracts as bid, and the fit for a job of {about(bids['pounds'])} lb",
        )
        figures = list(map(chapter.figure, captions, (cost_charts.size_chart(bids), cost_charts.date_chart(bids))))
    # A first edition has no such chapter, but a user's older template still heads the price history with one.
    latest = new_chapter("Since the last edition") if publication.changes else Chapter("", "Mill price history")
    history = (latest if publication.changes else chapter).figure(
        "Mill price history", cost_charts.history_chart(publication.history)
    )
    since = {"chapter": latest, "changes": publication.changes, "recent": publication.history[:-13:-1]}
    costs |= {"bids": bids, "pages": [{"figures": [history, *figures]}]}
    return Part("costs", costs | {"since": since}, 80)


def _comparison_parts(chapter: Chapter, comparison: dict[str, Any]) -> list[Part]:
    """The summary shares the first page with the start of the list, which runs in two columns."""
    changed = sorted(comparison["heavier"] + comparison["lighter"], key=lambda row: row["order"])
    reasons = max(len(comparison["heavier_by_check"]), len(comparison["lighter_by_check"]))
    first = 2 * max(_LIST_LINES_ON_A_PAGE - 14 - reasons, 0)
    # Every page gives up the same share of its room, so that the last is not left thin.
    more = math.ceil(max(len(changed) - first, 0) / (2 * _LIST_LINES_ON_A_PAGE))
    share = len(changed) / (first + more * 2 * _LIST_LINES_ON_A_PAGE)
    first = min(math.ceil(first * share), first)
    pages = [changed[:first], *even_batches(changed[first:], 2 * _LIST_LINES_ON_A_PAGE)]
    halves = [batches(page, (len(page) + 1) // 2) if page else [] for page in pages]
    return [
        Part("comparison", {"chapter": chapter, "summary": None if index else comparison, "lists": own}, 120 * len(own))
        for index, own in enumerate(batches(halves, 4))
    ]


def _design_parts(publication: Publication, new_chapter: Callable[[str], Chapter]) -> list[Part]:
    """The charts and tables of each family."""
    book, parts = publication.book, list[Part]()
    by_family, titles = grouped(publication.rows, lambda row: row["family"]), book.family_titles
    limit = book.rules.assumptions.limits.deflection_span_over
    for name, family in by_family.items():
        if not book.file.types:
            parts += beam_chapters.family_parts(new_chapter(titles[name]), family, book.deck_name)
            continue
        for title, own in grouped(family, study_chapters.study_title).items():
            chapter = new_chapter(f"{titles[name]}: {title}" if len(by_family) > 1 else title)
            parts += study_chapters.study_parts(chapter, own, limit)
    return parts


def outline(publication: Publication) -> tuple[list[Chapter], list[Part], dict[str, Any]]:
    """The chapters, the parts that follow the contents, and the selection table that comes before them."""
    book, rows, chapters, appendices = publication.book, publication.rows, list[Chapter](), list[Chapter]()

    def new_chapter(title: str) -> Chapter:
        chapters.append(Chapter(len(chapters) + 1, title))
        return chapters[-1]

    def new_appendix(title: str) -> Chapter:
        appendices.append(Chapter(ascii_uppercase[len(appendices)], title))
        return appendices[-1]

    first, parts = new_chapter("Selection table"), _design_parts(publication, new_chapter)
    opening = selection(first, rows, parts, book.family_titles)
    opening["fatigue"] = fatigue_statement(rows, book.rules.assumptions)
    opening["command"] = publication.command
    opening["decks"] = {row["width_ft"]: book.deck_name(row) for table in opening["tables"] for row in table["heads"]}
    if not book.file.types:
        parts += shallowest_parts(new_chapter, rows, book.family_titles, book.deck_name)
        parts += beam_chapters.summary_parts(new_chapter, rows, book.deck_name)
        parts += least_cost_parts(new_chapter, publication.least_cost, book.family_titles, book.rules.assumptions)
    parts += precast_parts(new_chapter, publication.superstructures)
    parts += [_guide_part(publication, new_appendix), _costs_part(publication, new_appendix)]
    comparison = summaries.against_earlier_book(rows)
    if comparison and comparison["unchanged"] < comparison["compared"]:
        parts += _comparison_parts(new_appendix(f"Changes from the book {book.file.compare_with}"), comparison)
    return chapters + appendices, parts, opening
