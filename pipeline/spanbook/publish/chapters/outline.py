"""A book's chapters, cut into parts that can be rendered and laid out independently."""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, TypeVar

from spanbook.publish.charts.chart import Chart
from spanbook.results.untyped import Row

Item = TypeVar("Item")
Key = TypeVar("Key", bound=Hashable)

MOST_ROWS_IN_A_TABLE = 45
CAPTION_LINES = 3  # a table's caption, headings and margin
# Layout time and memory grow faster than a document's length, so parts are kept short.
_PAGES_IN_A_PART = 5
_CHARTS_IN_A_PART = 16
CHART_WEIGHT = 9
_THIN_PAGE = 0.7
_CHART_WIDTH_IN, _TALLEST_CHART_IN, _ROOM_UNDER_A_HEADING_IN, _CAPTION_IN = 7.1, 6.5, 8.8, 0.32


@dataclass(frozen=True)
class Figure:
    number: str
    caption: str
    chart: Chart


@dataclass
class Part:
    """One call of a template's macro. The figures on its `pages` are drawn when it is rendered."""

    macro: str
    values: dict[str, Any]
    weight: float  # roughly its layout time in table lines, to start the long ones first
    template: str = "book.html.j2"


@dataclass
class Chapter:
    number: int | str  # an appendix has a letter
    title: str
    sections: list[tuple[str, str]] = field(default_factory=list)  # anchor and title
    figure_count: int = 0
    table_count: int = 0

    @property
    def anchor(self) -> str:
        return f"chapter-{self.number}"

    @property
    def is_appendix(self) -> bool:
        return isinstance(self.number, str)

    def section(self, title: str) -> dict[str, str]:
        self.sections.append((f"{self.anchor}-{len(self.sections) + 1}", title))
        return {"anchor": self.sections[-1][0], "title": title}

    def figure(self, caption: str, chart: Chart) -> Figure:
        self.figure_count += 1
        return Figure(f"{self.number}-{self.figure_count}", caption, chart)

    def table_number(self) -> str:
        self.table_count += 1
        return f"{self.number}-{self.table_count}"

    def chart_parts(self, pages: list[dict[str, Any]], macro: str = "charts") -> Iterator[Part]:
        """The chapter opens with these pages of figures."""
        step = max(_CHARTS_IN_A_PART // max((len(page["figures"]) for page in pages), default=1), 1)
        for start in range(0, len(pages), step):
            own = pages[start : start + step]
            charts = sum(len(page["figures"]) for page in own)
            yield Part(macro, {"chapter": self, "opens": start == 0, "pages": own}, CHART_WEIGHT * charts)

    def table_parts(self, macro: str, tables: list[dict[str, Any]], lines_on_a_page: int) -> Iterator[Part]:
        """Pages are filled here: left to the layout, a table that does not fit would be laid out twice."""
        pages: list[list[dict[str, Any]]] = []
        room = 0
        for table in tables:
            if table["lines"] > room:
                pages.append([])
                room = lines_on_a_page
            pages[-1].append(table)
            room -= table["lines"]
        _even_out(pages, lines_on_a_page)
        for page in pages:  # the rows of a page that is still thin stand further apart
            page[0]["airy"] = sum(table["lines"] for table in page) < _THIN_PAGE * lines_on_a_page
        for own in even_batches(pages, _PAGES_IN_A_PART):
            yield Part(
                macro, {"chapter": self, "table_pages": own}, sum(table["lines"] for page in own for table in page)
            )


def _even_out(pages: list[list[dict[str, Any]]], lines_on_a_page: int) -> None:
    """From the last page back, a thin page takes tables from the one before, while that one can spare them."""

    def lines(tables: list[dict[str, Any]]) -> int:
        return sum(table["lines"] for table in tables)

    for page, before in pairwise(reversed(pages)):
        while lines(page) < _THIN_PAGE * lines_on_a_page and lines(before[:-1]) > lines(page):
            if lines([before[-1], *page]) > lines_on_a_page:
                break
            page.insert(0, before.pop())


def figure_sizes_in(count: int, most: int, text_in: float = 0.0) -> list[list[tuple[float, float]]]:
    """By page, sizes that fill it with up to `most` figures, and leave none alone. Text takes some of the first."""
    pages = max(min(math.ceil(count / most), count // 2), 1)
    sizes = []
    for page in range(pages):
        own = (count + page) // pages
        height_in = (_ROOM_UNDER_A_HEADING_IN - text_in * (page == 0)) / own - _CAPTION_IN
        sizes.append([(_CHART_WIDTH_IN, round(min(height_in, _TALLEST_CHART_IN), 2))] * own)
    return sizes


def grouped(rows: Iterable[Row], key: Callable[[Row], Key]) -> dict[Key, list[Row]]:
    """In order of first appearance."""
    groups: dict[Key, list[Row]] = {}
    for row in rows:
        groups.setdefault(key(row), []).append(row)
    return groups


def batches(items: list[Item], size: int) -> list[list[Item]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def even_batches(items: list[Item], most: int) -> list[list[Item]]:
    return batches(items, math.ceil(len(items) / math.ceil(len(items) / most))) if items else []
