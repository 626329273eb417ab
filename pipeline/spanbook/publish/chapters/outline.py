"""A book's chapters, with their numbered figures and tables, cut into runs of pages that are printed independently."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple, NotRequired, TypedDict, TypeVar

from spanbook.books.book_rows import BookRow
from spanbook.publish.batches import batches, even_batches
from spanbook.publish.charts.chart import Chart
from spanbook.results.row_types import BridgeFields

Item = TypeVar("Item")

BOOK_TEMPLATE = "book.html.j2"
MOST_ROWS_IN_A_TABLE = 45
CAPTION_LINES = 3  # a table's caption, headings and margin
CHART_EFFORT = 9  # a chart takes about as long to lay out as this many lines of a table
CHART_WIDTH_IN = 7.1

# Layout time and memory grow faster than a document's length, so runs are kept short.
_TABLE_PAGES_IN_A_RUN = 5
_CHARTS_IN_A_RUN = 16
_THIN_PAGE = 0.7  # a page is thin if it has less than this share of its lines
_TALLEST_CHART_IN = 6.5
_ROOM_UNDER_A_HEADING_IN = 8.8
_CAPTION_IN = 0.32


@dataclass(frozen=True)
class Figure:
    """A chart with its number, such as "2-1", and its caption."""

    number: str
    caption: str
    chart: Chart


class Section(TypedDict):
    """A heading within a chapter, which the contents list."""

    anchor: str
    title: str


class FigurePage(TypedDict):
    """A page of figures, and any section that starts on it."""

    section: Section | None
    figures: list[Figure]


class Table(TypedDict):
    """What every kind of table has, so that tables can be packed into pages."""

    number: str
    lines: int  # its height, with its caption
    airy: NotRequired[bool]  # on a page's first table: whether the page is thin, so that its rows stand further apart


@dataclass(frozen=True)
class PageRun:
    """A few pages, made by one call of a template's macro and laid out on their own."""

    macro: str
    values: Mapping[str, object]  # the macro's arguments
    effort: float  # roughly its layout time in table lines, to start the long ones first
    figures: Sequence[Figure] = ()  # those among its values, which are drawn when it is rendered
    template: str = BOOK_TEMPLATE


class Listing(NamedTuple):
    """A table's number and the designs in it, so that the selection table can point to them."""

    number: str
    rows: Sequence[BookRow]


class DesignPages(NamedTuple):
    """The charts and tables of some of a book's designs."""

    runs: list[PageRun]
    listings: list[Listing]


@dataclass
class Chapter:
    """A chapter, which numbers its sections, figures and tables in the order in which they are asked for."""

    number: int | str  # an appendix has a letter
    title: str
    sections: list[tuple[str, str]] = field(default_factory=list)  # anchor and title
    figure_count: int = 0
    table_count: int = 0

    @property
    def anchor(self) -> str:
        """The id that links to the chapter use."""
        return f"chapter-{self.number}"

    @property
    def is_appendix(self) -> bool:
        """Whether it is lettered and not numbered."""
        return isinstance(self.number, str)

    def section(self, title: str) -> Section:
        """The chapter's next section."""
        anchor = f"{self.anchor}-{len(self.sections) + 1}"
        self.sections.append((anchor, title))
        return {"anchor": anchor, "title": title}

    def figure(self, caption: str, chart: Chart) -> Figure:
        """The chapter's next figure."""
        self.figure_count += 1
        return Figure(f"{self.number}-{self.figure_count}", caption, chart)

    def table_number(self) -> str:
        """The number of the chapter's next table."""
        self.table_count += 1
        return f"{self.number}-{self.table_count}"

    def chart_runs(self, pages: list[FigurePage], macro: str = "charts") -> list[PageRun]:
        """The runs that print these pages of figures, with which the chapter opens."""
        most_on_a_page = max((len(page["figures"]) for page in pages), default=1)
        pages_in_a_run = max(_CHARTS_IN_A_RUN // most_on_a_page, 1)
        runs = []
        for index, run_pages in enumerate(batches(pages, pages_in_a_run)):
            figures = [figure for page in run_pages for figure in page["figures"]]
            values = {"chapter": self, "opens": index == 0, "pages": run_pages}
            runs.append(PageRun(macro, values, CHART_EFFORT * len(figures), figures))
        return runs

    def table_runs(self, macro: str, tables: Sequence[Table], lines_on_a_page: int) -> list[PageRun]:
        """The runs that print these tables.

        Pages are filled here: left to the layout, a table that does not fit would be laid out twice.
        """
        pages = _filled_pages(tables, lines_on_a_page)
        _even_out(pages, lines_on_a_page)
        for page in pages:
            page[0]["airy"] = _is_thin(page, lines_on_a_page)
        return [
            PageRun(macro, {"chapter": self, "table_pages": run_pages}, sum(_lines(page) for page in run_pages))
            for run_pages in even_batches(pages, _TABLE_PAGES_IN_A_RUN)
        ]


NewChapter = Callable[[str], Chapter]  # adds a chapter of that title to the book
DeckName = Callable[[BridgeFields], str]  # a row's width in words


def _lines(tables: list[Table]) -> int:
    return sum(table["lines"] for table in tables)


def _is_thin(page: list[Table], lines_on_a_page: int) -> bool:
    return _lines(page) < _THIN_PAGE * lines_on_a_page


def _filled_pages(tables: Sequence[Table], lines_on_a_page: int) -> list[list[Table]]:
    """The tables in order, with a new page wherever the next one does not fit."""
    pages: list[list[Table]] = []
    for table in tables:
        if not pages or _lines(pages[-1]) + table["lines"] > lines_on_a_page:
            pages.append([])
        pages[-1].append(table)
    return pages


def _even_out(pages: list[list[Table]], lines_on_a_page: int) -> None:
    """From the last page back, a thin page takes tables from the one before, while that one can spare them."""
    for page, page_before in pairwise(reversed(pages)):
        while _is_thin(page, lines_on_a_page) and _lines(page_before[:-1]) > _lines(page):
            if _lines(page) + page_before[-1]["lines"] > lines_on_a_page:
                break
            page.insert(0, page_before.pop())


def figure_pages(
    items: list[Item], most_on_a_page: int, text_in: float = 0.0
) -> list[tuple[list[Item], tuple[float, float]]]:
    """For each page, the items to chart on it, and the width and height in inches at which their charts fill it.

    No page is left with one chart alone, if there are more, even where a page must then exceed `most_on_a_page`.
    Text takes `text_in` of the first page.
    """
    count = len(items)
    pages_needed = math.ceil(count / most_on_a_page)
    most_pages_with_two_charts = count // 2
    page_count = max(min(pages_needed, most_pages_with_two_charts), 1)
    pages = []
    start = 0
    for page in range(page_count):
        on_this_page = (count + page) // page_count  # the later pages take any that are left over
        room_in = _ROOM_UNDER_A_HEADING_IN - text_in if page == 0 else _ROOM_UNDER_A_HEADING_IN
        height_in = min(room_in / on_this_page - _CAPTION_IN, _TALLEST_CHART_IN)
        pages.append((items[start : start + on_this_page], (CHART_WIDTH_IN, round(height_in, 2))))
        start += on_this_page
    return pages
