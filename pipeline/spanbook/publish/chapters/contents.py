"""A book's contents: which chapters it has, and in what order."""

from string import ascii_uppercase
from typing import NamedTuple

from spanbook.books.fatigue_life import FatigueStatement, fatigue_statement
from spanbook.publish.batches import grouped
from spanbook.publish.chapters.appendices import comparison_runs, costs_run, guide_run
from spanbook.publish.chapters.beams import family_pages, summary_runs
from spanbook.publish.chapters.least_cost import least_cost_runs
from spanbook.publish.chapters.outline import Chapter, DesignPages, Listing, NewChapter, PageRun
from spanbook.publish.chapters.precast import precast_runs
from spanbook.publish.chapters.publication import Publication
from spanbook.publish.chapters.selection import Selection, selection
from spanbook.publish.chapters.shallowest import shallowest_runs
from spanbook.publish.chapters.studies import studies_in, study_pages, study_title


class Opening(Selection):
    """The selection table with its notes, which stands between the cover and the contents."""

    fatigue: FatigueStatement | None
    command: str
    decks: dict[float, str]  # each width in words


class Contents(NamedTuple):
    """A whole book, ready for its templates."""

    chapters: list[Chapter]  # with the appendices last
    opening: Opening
    runs: list[PageRun]  # all that follows the table of contents


def _design_pages(new_chapter: NewChapter, publication: Publication) -> list[DesignPages]:
    """A chapter for each family of a chart book, or for each study of a type study."""
    book = publication.book
    by_family = grouped(publication.rows, lambda row: row["family"])
    chapters = []
    for family, rows in by_family.items():
        family_title = book.family_titles[family]
        if not book.file.types:
            chapters.append(family_pages(new_chapter(family_title), rows, book.deck_name))
            continue
        for study_rows in studies_in(rows):
            title = study_title(study_rows[0])
            chapter = new_chapter(f"{family_title}: {title}" if len(by_family) > 1 else title)
            chapters.append(study_pages(chapter, study_rows, book.rules.assumptions.limits.deflection_span_over))
    return chapters


def _opening(chapter: Chapter, publication: Publication, listings: list[Listing]) -> Opening:
    book = publication.book
    selected = selection(chapter, publication.rows, listings, book.family_titles)
    return {
        **selected,
        "fatigue": fatigue_statement(publication.rows, book.rules.assumptions),
        "command": publication.command,
        "decks": {row["width_ft"]: book.deck_name(row) for table in selected["tables"] for row in table["heads"]},
    }


def book_contents(publication: Publication) -> Contents:
    """The chapters and pages of an edition. A chapter with nothing to show is left out, and takes no number."""
    book = publication.book
    rows = publication.rows
    chapters: list[Chapter] = []
    appendices: list[Chapter] = []

    def new_chapter(title: str) -> Chapter:
        chapters.append(Chapter(len(chapters) + 1, title))
        return chapters[-1]

    def new_appendix(title: str) -> Chapter:
        appendices.append(Chapter(ascii_uppercase[len(appendices)], title))
        return appendices[-1]

    selection_chapter = new_chapter("Selection table")
    runs: list[PageRun] = []
    listings: list[Listing] = []
    for pages in _design_pages(new_chapter, publication):
        runs += pages.runs
        listings += pages.listings
    if not book.file.types:
        runs += shallowest_runs(new_chapter, rows, book.family_titles, book.deck_name)
        runs += summary_runs(new_chapter, rows, book.deck_name)
        runs += least_cost_runs(new_chapter, publication.least_cost, book.family_titles, book.rules.assumptions)
    runs += precast_runs(new_chapter, publication.superstructures)
    runs.append(guide_run(new_appendix, publication))
    runs.append(costs_run(new_appendix, publication))
    runs += comparison_runs(new_appendix, publication)
    return Contents(chapters + appendices, _opening(selection_chapter, publication, listings), runs)
