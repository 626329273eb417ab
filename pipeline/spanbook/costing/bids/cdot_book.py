"""The Colorado DOT's Cost Data Book: under each item's heading, a line for each project."""

import io
import logging
import re
from collections.abc import Iterable
from pathlib import Path

from spanbook.base import limits
from spanbook.base.errors import InputError, named
from spanbook.base.months import parse_day
from spanbook.costing.bids.bid import DEFAULT_OWNER, Bid
from spanbook.costing.bids.found import Found, FoundBid, LeftOut, ReadOptions
from spanbook.costing.bids.items import POUNDS_IN, in_cdot_family, in_pounds, known_unit, part_of_the_work, steel_kind

_HEADING = re.compile(r"[=\s]*(\d{3}-\d{5})\s+(.*?)[=\s]*")
_DATE = re.compile(r"(\d\d/\d\d/(?:20\d\d(?=\s)|\d\d))(?=\s|$|[\d,]+\.\d\d)")
_FIGURE = re.compile(r"-?[\d,]*\.\d\d(?:\d(?=\s|$))?")  # wide figures may touch
_PROJECT = re.compile(r" {0,12}((?:[A-Z]{1,6} {1,2})?[A-Z0-9]*\d[A-Z0-9]*-\d{3}[A-Z]?)")
_PERIOD = re.compile(r"Bid From \S+ Through (\d\d)/\d\d/(?:20)?(\d\d)")


def page_texts(data: bytes, path: Path) -> list[str]:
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
    parts = heading.split()
    for size in (2, 1):
        if len(parts) > size and (unit := known_unit(" ".join(parts[-size:]))) and parts[-size].isalpha():
            return " ".join(parts[:-size]), unit
    return " ".join(parts), None


def _source(pages: list[str], path: Path) -> str:
    period = _PERIOD.search(" ".join(" ".join(pages[:20]).split()))
    return f"CDOT Cost Data Book 20{period[2]} Q{(int(period[1]) + 2) // 3}" if period else path.name


def _project_lines(pages: list[str]) -> Iterable[tuple[str, str, str, str, str, str]]:
    """Place, item code, heading, project, date and figures. A long location may push the figures to a later line."""
    code = heading = project = ""
    for number, page in enumerate(pages, start=1):
        for line in page.splitlines():
            if match := _HEADING.fullmatch(line.strip("= \t")):
                code, heading = match.groups()
            elif code and "weighted average" not in " ".join(line.lower().split()):
                if match := _PROJECT.match(line):
                    project = " ".join(match[1].split())
                dates = list(_DATE.finditer(line))
                if dates and _FIGURE.search(figures := line[dates[-1].end() :]):
                    first_cell = re.split(r"\s{2,}", line[: dates[-1].start()])[0].strip()
                    yield f"page {number}", code, heading, project or first_cell, dates[-1][1], figures
                    project = ""


def read_cdot_book(pages: list[str], path: Path, options: ReadOptions) -> Found:
    found, source = Found("a CDOT Cost Data Book"), _source(pages, path)
    for where, code, heading, project, date, text in _project_lines(pages):
        item, unit = _name_and_unit(heading)
        if not in_cdot_family(code, item):
            found.other_rows += 1
            continue
        figures = [float(figure.replace(",", "")) for figure in _FIGURE.findall(text)]
        if unit is None or len(figures) != 4 or min(figures[0], figures[3]) <= 0:
            reason = "no awarded price or quantity" if unit else "not priced by weight, size or count"
            found.left_out.append(LeftOut(where, f"{project} {item}", reason))
            continue
        kind = steel_kind(code, item) and (part_of_the_work(item) or steel_kind(code, item))
        day = named(f"{path}, {where}", parse_day, date, "mdy")
        measure, estimate = in_pounds(figures[0], unit, figures[3]), max(figures[1], 0) / POUNDS_IN.get(unit, 1)
        bid = Bid(day, options.owner or DEFAULT_OWNER, project, code, item, kind, *measure, estimate or None, source)
        found.lines.append(FoundBid(where, bid))
    if not (found.lines or found.left_out or found.other_rows):
        raise InputError(
            f"{path}: no item of a CDOT Cost Data Book was found in it; "
            "for another PDF, or a scanned one, type its bids into a table of date, item, quantity, unit and price"
        )
    return found
