"""A set of plan sheets, printed: a bound PDF, or a web page."""

import re
from typing import NamedTuple, TypedDict

from spanbook.base.workers import Workers
from spanbook.publish.batches import batches
from spanbook.publish.pdf import printing as pdf
from spanbook.publish.plans.sheet import Sheet
from spanbook.publish.plans.svg import to_svg

LETTER_PT = (792.0, 612.0)

_LINKED_FONT = re.compile(r'@font-face\{[^}]*url\("fonts/[^}]*\}')
_SHEETS_IN_A_PART = 4
_TYPICAL_CAUTION = "Letters are columns of the details tables. Do not scale."


class TitleBlock(TypedDict):
    """The words of the title block that are the same on every sheet."""

    owner: str
    logo: str  # a data URL, or empty
    title: str
    subtitle: str
    month: str  # of the prices, as YYYY-MM
    example: str  # in a set of standard plans, which bridge the drawings show


class _PrintedBlock(TitleBlock):
    """The title block as the templates get it."""

    sheets: int
    letter: bool  # on letter paper, not 11 x 17


class _Part(NamedTuple):
    """Some sheets that are laid out together, by one worker."""

    sources: pdf.Sources
    block: _PrintedBlock
    numbered_sheets: list[tuple[int, Sheet]]


def _caution(sheet: Sheet, block: TitleBlock) -> str:
    """What the title block says of a sheet whose drawings are typical, or only an example."""
    if sheet.typical:
        return _TYPICAL_CAUTION
    if sheet.views:
        return block["example"]
    return ""


def _html(part: _Part) -> str:
    templates = part.sources.templates
    pages = []
    for number, sheet in part.numbered_sheets:
        views = [{"view": view, "svg": to_svg(view)} for view in sheet.views]
        content = templates.render("plan_sheets.html.j2", sheet.macro, views=views, **sheet.values)
        caution = _caution(sheet, part.block)
        pages.append({"number": number, "title": sheet.title, "content": content, "example": caution})
    return str(templates.render("plans.html.j2", block=part.block, pages=pages))


def _lay_out(part: _Part) -> pdf.LaidOutPages:
    return pdf.lay_out(_html(part), part.sources)


def _web_page(part: _Part) -> bytes:
    """The sheets as one web page. What only a browser needs is added here, so that an edited template prints too."""
    head = part.sources.templates.render("plans_in_browser.html.j2", block=part.block)
    page = _LINKED_FONT.sub("", _html(part))
    return page.replace("</head>", f"{head}</head>", 1).encode()


def print_sheets(sheets: list[Sheet], block: TitleBlock, sources: pdf.Sources, letter: bool, workers: Workers) -> bytes:
    """The sheets as a PDF on 11 x 17 or letter paper, or as a web page if Pango is missing."""
    printed_block: _PrintedBlock = {**block, "sheets": len(sheets), "letter": letter}
    numbered_sheets = list(enumerate(sheets, start=1))
    if not pdf.can_print():
        return _web_page(_Part(sources, printed_block, numbered_sheets))
    parts = [_Part(sources, printed_block, batch) for batch in batches(numbered_sheets, _SHEETS_IN_A_PART)]
    laid_out = list(workers.map(_lay_out, parts))
    return pdf.bind(laid_out, block["title"], size_pt=LETTER_PT if letter else None)
