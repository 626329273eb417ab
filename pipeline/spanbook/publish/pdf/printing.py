"""HTML to PDF. A long document is laid out in parts, on any core, and bound afterwards.

This is the module that the rest of the package uses. It can be imported on a machine that cannot print.
"""

import contextlib
import io
import re
from functools import cache
from typing import Any

from spanbook.base.errors import SpanbookError
from spanbook.base.notices import ask_at_the_end
from spanbook.publish.pdf.binding import bind_with_our_tags
from spanbook.publish.pdf.pages import LaidOutPages
from spanbook.publish.pdf.sources import Sources

__all__ = ["INSTALL_HELP", "LaidOutPages", "Sources", "bind", "can_print", "lay_out", "page_numbers"]

INSTALL_HELP = """The PDF needs the Pango system library, which WeasyPrint could not load. To install it:
  Windows  install MSYS2, run `pacman -S mingw-w64-x86_64-pango` in its shell, then
           `setx WEASYPRINT_DLL_DIRECTORIES C:\\msys64\\mingw64\\bin` and open a new terminal
  macOS    brew install pango
  Linux    apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0  (or: dnf install pango)"""

_FALLBACK_WARNING = (
    "spanbook's accessibility tags do not work with WeasyPrint {version}, so the PDF has WeasyPrint's own (PDF/UA-1). "
    "The pages look the same, but a screen reader will find a long table split at each page, and fewer headings. "
    "Check the PDF before you post it, or upgrade spanbook."
)


@cache
def _weasyprint() -> Any:
    """The weasyprint module, or None if it cannot be loaded."""
    try:
        # On failure WeasyPrint prints a banner of its own.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint
    except (OSError, ImportError):
        return None
    return weasyprint


def can_print() -> bool:
    """Whether this machine can make a PDF."""
    return _weasyprint() is not None


def lay_out(html: str, sources: Sources) -> LaidOutPages:
    """The pages of one part of a document, ready for `bind`."""
    if not can_print():
        raise SpanbookError(INSTALL_HELP)
    from spanbook.publish.pdf import layout

    return layout.lay_out(html, sources)


def page_numbers(parts: list[LaidOutPages], first: int) -> dict[str, int]:
    """The page number of every anchor, where the parts start on page `first`."""
    numbers = {}
    start_of_part = first
    for part in parts:
        for name, destination in part.anchors.items():
            numbers[name] = start_of_part + destination.page
        start_of_part += part.pages
    return numbers


def bind(
    parts: list[LaidOutPages],
    title: str,
    folios: LaidOutPages | None = None,
    size_pt: tuple[float, float] | None = None,
) -> bytes:
    """The parts as one tagged PDF. It holds no date, so equal input gives equal bytes.

    `folios` has a page of page numbers to lay over each page. `size_pt` is the width and height of a paper to shrink
    the pages onto.
    """
    title = re.sub(r"[\x00-\x1f]", " ", title).strip() or "Untitled"
    if all(part.structure is not None for part in parts):
        return bind_with_our_tags(parts, title, folios, size_pt)
    from spanbook.publish.pdf.fallback import bind_with_weasyprints_tags

    warning = _FALLBACK_WARNING.format(version=_weasyprint().__version__)
    ask_at_the_end(lambda succeeded: [warning] if succeeded else [])
    return bind_with_weasyprints_tags(parts, title, folios, size_pt)
