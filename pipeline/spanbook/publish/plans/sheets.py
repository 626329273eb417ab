"""A set of plan sheets, printed: a bound PDF, or a web page."""

import re
from typing import Any

from spanbook.base.workers import Workers
from spanbook.publish.chapters.outline import batches
from spanbook.publish.pdf import printing as pdf
from spanbook.publish.plans.sheet import Sheet
from spanbook.publish.plans.svg import to_svg

_LINKED_FONT = re.compile(r'@font-face\{[^}]*url\("fonts/[^}]*\}')
LETTER_PT = (792.0, 612.0)
_SHEETS_IN_A_PART = 4
_TYPICAL = "Letters are columns of the details tables. Do not scale."


def _html(sources: pdf.Sources, block: dict[str, Any], numbered: list[tuple[int, Sheet]]) -> str:
    pages = []
    for number, sheet in numbered:
        views = [{"view": view, "svg": to_svg(view)} for view in sheet.views]
        content = sources.templates.render("plan_sheets.html.j2", sheet.macro, views=views, **sheet.values)
        pages.append(
            {
                "number": number,
                "title": sheet.title,
                "content": content,
                "example": _TYPICAL if sheet.typical else block["example"] * bool(sheet.views),
            }
        )
    return str(sources.templates.render("plans.html.j2", block=block, pages=pages))


def _lay_out(job: tuple[pdf.Sources, dict[str, Any], list[tuple[int, Sheet]]]) -> pdf.LaidOutPages:
    return pdf.lay_out(_html(*job), job[0])


def _for_a_browser(sources: pdf.Sources, block: dict[str, Any], sheets: list[Sheet]) -> bytes:
    """What only a browser needs is added here, so that an edited template prints as well."""
    head = sources.templates.render("plans_in_browser.html.j2", block=block)
    page = _LINKED_FONT.sub("", _html(sources, block, list(enumerate(sheets, start=1))))
    return page.replace("</head>", f"{head}</head>", 1).encode()


def print_sheets(
    sheets: list[Sheet], block: dict[str, Any], sources: pdf.Sources, letter: bool, workers: Workers
) -> bytes:
    """A PDF, or without Pango a web page. `block` holds the title block's words."""
    block = block | {"sheets": len(sheets), "letter": letter}
    if not pdf.can_print():
        return _for_a_browser(sources, block, sheets)
    jobs = [(sources, block, some) for some in batches(list(enumerate(sheets, start=1)), _SHEETS_IN_A_PART)]
    return pdf.bind(list(workers.map(_lay_out, jobs)), block["title"], size_pt=LETTER_PT if letter else None)
