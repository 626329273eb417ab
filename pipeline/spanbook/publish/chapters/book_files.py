"""The book as a PDF and as a web page, from one set of contents and one set of macros."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

from markupsafe import Markup

from spanbook.base.months import month_name
from spanbook.base.workers import Workers
from spanbook.publish.chapters.contents import Contents, book_contents
from spanbook.publish.chapters.finder import FinderData, finder_choices
from spanbook.publish.chapters.outline import BOOK_TEMPLATE, PageRun
from spanbook.publish.chapters.publication import BookFacts, Publication
from spanbook.publish.charts.chart import Chart
from spanbook.publish.charts.drawing import chart_svg
from spanbook.publish.pdf import printing as pdf

_TALLEST_CHART_OF_A_SHORT_BOOK_IN = 2.95
_USUAL_FRONT_PAGES = 3
_USUAL_FRONT_PAGES_OF_A_SHORT_BOOK = 2
_SELECTION_PAGE = 2  # after the cover
_MOST_FRONT_LAYOUTS = 4

_Progress = Callable[[str, int, int], None]  # is told a stage's name, how much of it is done, and out of how much


class _PrintedRun(NamedTuple):
    """A run of pages as HTML and, if that was asked for, laid out on paper."""

    html: Markup
    pages: pdf.LaidOutPages | None


@dataclass(frozen=True)
class _Printer:
    """The templates and facts that every page is printed with. A copy goes to each worker process."""

    sources: pdf.Sources
    facts: BookFacts

    def render(self, template: str, macro: str | None = None, **values: Any) -> Markup:
        """The HTML of a whole template, or of one of its macros."""
        return self.sources.templates.render(template, macro, book=self.facts, **values)

    def lay_out(self, body: Markup) -> pdf.LaidOutPages:
        """Some HTML on paper, without page numbers."""
        return pdf.lay_out(self.render("print.html.j2", body=body, folios=0), self.sources)

    def folios(self, page_count: int) -> pdf.LaidOutPages:
        """Pages that hold only their numbers, to be laid over the book's."""
        return pdf.lay_out(self.render("print.html.j2", body=Markup(), folios=page_count), self.sources)

    def _sized(self, chart: Chart) -> Chart:
        if not self.facts["is_short"]:
            return chart
        width_in, height_in = chart.size_in
        return replace(chart, size_in=(width_in, min(height_in, _TALLEST_CHART_OF_A_SHORT_BOOK_IN)))

    def print_run(self, run: PageRun, on_paper: bool) -> _PrintedRun:
        """A run of pages, with its figures drawn."""
        values = dict(run.values)
        if run.figures:
            values["drawn"] = {
                figure.number: chart_svg(self._sized(figure.chart), figure.caption) for figure in run.figures
            }
        html = self.render(run.template, run.macro, **values)
        return _PrintedRun(html, self.lay_out(html) if on_paper else None)

    def front(self, contents: Contents, page_numbers: dict[str, int] | None) -> Markup:
        """The cover, the selection table and, on paper, the contents. `page_numbers` are by anchor, for paper only."""
        table = self.render(BOOK_TEMPLATE, "selection", pages=page_numbers, **contents.opening)
        front = self.render(BOOK_TEMPLATE, "front", chapters=contents.chapters, pages=page_numbers, opening=table)
        return front if table in front else front + table  # a user's template may have no place for it


def _print_runs(
    printer: _Printer, runs: list[PageRun], on_paper: bool, workers: Workers, progress: _Progress
) -> list[_PrintedRun]:
    """The runs in their own order. The longest are started first, so that the workers finish together."""
    longest_first = sorted(range(len(runs)), key=lambda index: -runs[index].effort)
    results = workers.map(partial(printer.print_run, on_paper=on_paper), (runs[index] for index in longest_first))
    printed: dict[int, _PrintedRun] = {}
    for index, result in zip(longest_first, results, strict=True):
        printed[index] = result
        progress("Printing", len(printed), len(runs) + 1)  # the last step is to bind them
    return [printed[index] for index in range(len(runs))]


def _bound_pdf(printer: _Printer, contents: Contents, body: list[pdf.LaidOutPages], workers: Workers) -> bytes:
    """The whole book as one PDF.

    The front prints the body's page numbers, and those depend on the front's length. So a length is assumed, and the
    front is laid out again until the numbers that it prints are true.
    """
    body_pages = sum(run.pages for run in body)
    assumed_front_pages = _USUAL_FRONT_PAGES_OF_A_SHORT_BOOK if printer.facts["is_short"] else _USUAL_FRONT_PAGES
    assumed_folios = workers.start(printer.folios, assumed_front_pages + body_pages)
    page_numbers = pdf.page_numbers(body, assumed_front_pages + 1) | {contents.chapters[0].anchor: _SELECTION_PAGE}
    for _ in range(_MOST_FRONT_LAYOUTS):
        printed_numbers = page_numbers
        front = printer.lay_out(printer.front(contents, printed_numbers))
        page_numbers = pdf.page_numbers([front, *body], 1)
        if all(page_numbers.get(anchor) == page for anchor, page in printed_numbers.items()):
            break
    folios = assumed_folios()
    if folios.pages != front.pages + body_pages:
        folios = printer.folios(front.pages + body_pages)
    title = f"{printer.facts['title']}, {month_name(printer.facts['month'])}"
    return pdf.bind([front, *body], title, folios)


def publish(
    publication: Publication,
    finder: Callable[[], FinderData],
    sources: pdf.Sources,
    formats: set[str],
    workers: Workers,
    progress: _Progress,
) -> dict[str, bytes]:
    """The book's files by format, for whichever of "pdf" and "html" `formats` holds.

    `finder` is called only for the web page, and as late as possible, since another process may be making its data.
    """
    printer = _Printer(sources, publication.facts)
    contents = book_contents(publication)
    # A short book's chapters run on from one to the next, so it is laid out whole.
    lay_out_by_runs = "pdf" in formats and not printer.facts["is_short"]
    printed = _print_runs(printer, contents.runs, lay_out_by_runs, workers, progress)
    body = Markup("\n").join(run.html for run in printed)

    files = {}
    if "pdf" in formats:
        if lay_out_by_runs:
            body_pages = [run.pages for run in printed if run.pages is not None]
        else:
            body_pages = [printer.lay_out(body)]
        files["pdf"] = _bound_pdf(printer, contents, body_pages, workers)
    if "html" in formats:
        front = printer.front(contents, None)
        finder_data = {**finder(), "leastCost": finder_choices(publication.least_cost)}
        page = printer.render("web.html.j2", chapters=contents.chapters, finder=finder_data, front=front, body=body)
        files["html"] = page.encode()
    progress("Printing", len(printed) + 1, len(printed) + 1)
    return files
