"""The Colorado DOT's Cost Data Book: under each item's heading, a line for each project."""

import io
import logging
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from spanbook.base import limits
from spanbook.base.errors import InputError, named
from spanbook.base.months import parse_day
from spanbook.costing.bids.bid import DEFAULT_OWNER, Bid
from spanbook.costing.bids.found import Found, FoundBid, LeftOut, ReadOptions
from spanbook.costing.bids.items import (
    POUNDS_IN,
    in_cdot_family,
    kind_by_name,
    known_unit,
    price_by_the_pound,
    quantity_in_pounds,
)

# An item's code, then its name and unit, between rules of = signs.
_HEADING = re.compile(r"[=\s]*(\d{3}-\d{5})\s+(.*?)[=\s]*")
# The letting, as 02/05/26 or 02/05/2026. A wide quantity may touch it.
_DATE = re.compile(r"(\d\d/\d\d/(?:20\d\d(?=\s)|\d\d))(?=\s|$|[\d,]+\.\d\d)")
_FIGURE = re.compile(r"-?[\d,]*\.\d\d(?:\d(?=\s|$))?")  # wide figures may touch
# A project number at the start of a line, such as C 0852-130.
_PROJECT = re.compile(r" {0,12}((?:[A-Z]{1,6} {1,2})?[A-Z0-9]*\d[A-Z0-9]*-\d{3}[A-Z]?)")
# The month and year with which the book ends.
_PERIOD = re.compile(r"Bid From \S+ Through (\d\d)/\d\d/(?:20)?(\d\d)")
_PAGES_SEARCHED_FOR_PERIOD = 20
_FIGURES_ON_A_LINE = 4  # the quantity, the engineer's estimate, the average bid and the awarded bid


class _ProjectLine(NamedTuple):
    """One project's line under an item's heading, as text."""

    where: str  # page 113
    code: str
    heading: str  # the item's name and unit
    project: str
    date: str
    figures: str


def page_texts(data: bytes, path: Path) -> list[str]:
    """The text of each page of a PDF, spaced as it is printed."""
    from pypdf import PdfReader

    logger = logging.getLogger("pypdf")
    level = logger.level
    logger.setLevel(logging.CRITICAL)  # it remarks on the rotated text of the book's charts
    try:
        pages = PdfReader(io.BytesIO(data)).pages
        if len(pages) > limits.MAX_PDF_PAGES:
            raise InputError(f"{path}: more than the limit of {limits.MAX_PDF_PAGES:,} pages; split the file")
        return [page.extract_text(extraction_mode="layout") if "/Contents" in page else "" for page in pages]
    except InputError:
        raise
    except Exception:  # a damaged file raises errors of many kinds
        raise InputError(f"{path}: not a readable PDF; download it again") from None
    finally:
        logger.setLevel(level)


def _name_and_unit(heading: str) -> tuple[str, str | None]:
    """An item's name, and the unit in the last word or two of its heading. None for one such as a lump sum."""
    words = heading.split()
    for unit_length in (2, 1):
        if len(words) <= unit_length:
            continue
        unit_words = words[-unit_length:]
        unit = known_unit(" ".join(unit_words))
        if unit and unit_words[0].isalpha():
            return " ".join(words[:-unit_length]), unit
    return " ".join(words), None


def _source(pages: list[str], path: Path) -> str:
    """The book's name with its year and quarter, or else the file's name."""
    opening = " ".join(pages[:_PAGES_SEARCHED_FOR_PERIOD])
    period = _PERIOD.search(" ".join(opening.split()))
    if period is None:
        return path.name
    month, year = period.groups()
    quarter = (int(month) + 2) // 3
    return f"CDOT Cost Data Book 20{year} Q{quarter}"


def _project_lines(pages: list[str]) -> Iterator[_ProjectLine]:
    """Every line with a date and figures.

    An item's heading holds across pages. A long location may push the figures to a line below the project's number.
    """
    code = ""
    heading = ""
    project = ""
    for page_number, page in enumerate(pages, start=1):
        for line in page.splitlines():
            if new_heading := _HEADING.fullmatch(line.strip("= \t")):
                code, heading = new_heading.groups()
                continue
            if not code or "weighted average" in " ".join(line.lower().split()):
                continue
            if new_project := _PROJECT.match(line):
                project = " ".join(new_project[1].split())
            dates = list(_DATE.finditer(line))
            if not dates:
                continue
            letting = dates[-1]
            figures = line[letting.end() :]
            if _FIGURE.search(figures):
                first_cell = re.split(r"\s{2,}", line[: letting.start()])[0].strip()
                yield _ProjectLine(f"page {page_number}", code, heading, project or first_cell, letting[1], figures)
                project = ""


def _awarded_figures(text: str) -> tuple[float, float, float] | None:
    """A line's quantity, and the engineer's and the awarded unit prices. None for a project that was not awarded."""
    figures = [float(figure.replace(",", "")) for figure in _FIGURE.findall(text)]
    if len(figures) != _FIGURES_ON_A_LINE:
        return None
    quantity, estimate_usd, _, awarded_usd = figures
    if quantity <= 0 or awarded_usd <= 0:
        return None
    return quantity, estimate_usd, awarded_usd


def read_cdot_book(pages: list[str], path: Path, options: ReadOptions) -> Found:
    """The awarded bids for a superstructure's items, from the text of the book's pages."""
    found = Found("a CDOT Cost Data Book")
    source = _source(pages, path)
    for line in _project_lines(pages):
        item, listed_unit = _name_and_unit(line.heading)
        if not in_cdot_family(line.code, item):
            found.other_rows += 1
            continue
        label = f"{line.project} {item}"
        if listed_unit is None:
            found.left_out.append(LeftOut(line.where, label, "not priced by weight, size or count"))
            continue
        figures = _awarded_figures(line.figures)
        if figures is None:
            found.left_out.append(LeftOut(line.where, label, "no awarded price or quantity"))
            continue
        listed_quantity, estimate_usd, awarded_usd = figures
        quantity, unit = quantity_in_pounds(listed_quantity, listed_unit)
        bid = Bid(
            date=named(f"{path}, {line.where}", parse_day, line.date, "mdy"),
            owner=options.owner or DEFAULT_OWNER,
            contract=line.project,
            code=line.code,
            item=item,
            kind=kind_by_name(line.code, item),
            quantity=quantity,
            unit=unit,
            unit_usd=price_by_the_pound(awarded_usd, listed_unit),
            engineer_usd=estimate_usd / POUNDS_IN.get(listed_unit, 1) if estimate_usd > 0 else None,
            source=source,
        )
        found.lines.append(FoundBid(line.where, bid))
    if not (found.lines or found.left_out or found.other_rows):
        raise InputError(
            f"{path}: no item of a CDOT Cost Data Book was found in it; "
            "for another PDF, or a scanned one, type its bids into a table of date, item, quantity, unit and price"
        )
    return found
