"""The book as a PDF and as a web page, from one outline and one set of macros."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from markupsafe import Markup

from spanbook.base.months import month_name
from spanbook.base.workers import Workers
from spanbook.publish.chapters.contents import Publication, outline
from spanbook.publish.chapters.least_cost import finder_choices
from spanbook.publish.chapters.outline import Chapter, Part
from spanbook.publish.charts.chart import Chart
from spanbook.publish.charts.drawing import chart_svg
from spanbook.publish.pdf import printing as pdf

_MACROS = "book.html.j2"
_SHORT_CHART_IN = 2.95
_USUAL_FRONT_PAGES = 3
_MOST_FRONT_LAYOUTS = 4


@dataclass(frozen=True)
class _Press:
    """What every part is printed with. It travels to the helpers."""

    sources: pdf.Sources
    facts: dict[str, Any]

    def render(self, template: str, macro: str | None = None, **values: Any) -> Markup:
        return self.sources.templates.render(template, macro, book=self.facts, **values)

    def pages(self, body: Markup, folios: int = 0) -> pdf.LaidOutPages:
        return pdf.lay_out(self.render("print.html.j2", body=body, folios=folios), self.sources)

    def _sized(self, chart: Chart) -> Chart:
        width_in, height_in = chart.size_in
        return replace(chart, size_in=(width_in, min(height_in, _SHORT_CHART_IN))) if self.facts["is_short"] else chart

    def part(self, on_paper: bool, part: Part) -> tuple[Markup, pdf.LaidOutPages | None]:
        figures = [figure for page in part.values.get("pages", ()) for figure in page["figures"]]
        drawn = {figure.number: chart_svg(self._sized(figure.chart), figure.caption) for figure in figures}
        body = self.render(part.template, part.macro, **part.values, **({"drawn": drawn} if drawn else {}))
        return body, self.pages(body) if on_paper else None

    def front(self, chapters: list[Chapter], opening: dict[str, Any], pages: dict[str, int] | None) -> Markup:
        """The cover, the selection table and, on paper, the contents."""
        table = self.render(_MACROS, "selection", pages=pages, **opening)
        front = self.render(_MACROS, "front", chapters=chapters, pages=pages, opening=table)
        return front if table in front else front + table  # a user's template may have no place for it


def _bound(
    press: _Press, chapters: list[Chapter], opening: dict[str, Any], parts: list[pdf.LaidOutPages], workers: Workers
) -> bytes:
    """The front needs the body's page numbers, and those need the length of the front."""
    body_pages, front_pages = sum(part.pages for part in parts), _USUAL_FRONT_PAGES - press.facts["is_short"]
    usual_folios = workers.start(press.pages, Markup(), front_pages + body_pages)
    pages = pdf.page_numbers(parts, front_pages + 1) | {chapters[0].anchor: 2}
    for _ in range(_MOST_FRONT_LAYOUTS):
        front = press.pages(press.front(chapters, opening, pages))
        assumed, pages = pages, pdf.page_numbers([front, *parts], 1)
        if assumed.items() <= pages.items():
            break
    if (folios := usual_folios()).pages != front.pages + body_pages:
        folios = press.pages(Markup(), front.pages + body_pages)
    return pdf.bind([front, *parts], f"{press.facts['title']}, {month_name(press.facts['month'])}", folios)


def publish(
    publication: Publication,
    finder: Callable[[], dict[str, Any]],
    sources: pdf.Sources,
    formats: set[str],
    workers: Workers,
    progress: Callable[[str, int, int], None],
) -> dict[str, bytes]:
    """The book in whichever of "pdf" and "html" `formats` holds."""
    press, (chapters, parts, opening) = _Press(sources, publication.facts), outline(publication)
    order = sorted(range(len(parts)), key=lambda index: -parts[index].weight)
    apart = "pdf" in formats and not press.facts["is_short"]
    results = workers.map(partial(press.part, apart), (parts[index] for index in order))
    done: dict[int, tuple[Markup, pdf.LaidOutPages | None]] = {}
    for index, result in zip(order, results, strict=True):
        done[index] = result
        progress("Printing", len(done), len(parts) + 1)
    bodies, laid_out = zip(*(done[index] for index in range(len(parts))), strict=True)
    files, body = {}, Markup("\n").join(bodies)
    if "pdf" in formats:
        files["pdf"] = _bound(press, chapters, opening, list(laid_out) if apart else [press.pages(body)], workers)
    if "html" in formats:
        content = {"front": press.front(chapters, opening, None), "body": body}
        data = finder() | {"leastCost": finder_choices(publication.least_cost)}
        files["html"] = press.render("web.html.j2", chapters=chapters, finder=data, **content).encode()
    progress("Printing", len(parts) + 1, len(parts) + 1)
    return files
