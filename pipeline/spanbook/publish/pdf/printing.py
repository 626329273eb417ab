"""HTML to PDF. A long document is laid out in parts, on any core, and bound afterwards."""

import contextlib
import io
from functools import cache
from typing import Any

from spanbook.base.errors import SpanbookError
from spanbook.publish.pdf.binding import bind
from spanbook.publish.pdf.pages import LaidOutPages
from spanbook.publish.pdf.sources import Sources

__all__ = ["INSTALL_HELP", "LaidOutPages", "Sources", "bind", "can_print", "lay_out", "page_numbers"]

INSTALL_HELP = """The PDF needs the Pango system library, which WeasyPrint could not load. To install it:
  Windows  install MSYS2, run `pacman -S mingw-w64-x86_64-pango` in its shell, then
           `setx WEASYPRINT_DLL_DIRECTORIES C:\\msys64\\mingw64\\bin` and open a new terminal
  macOS    brew install pango
  Linux    apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0  (or: dnf install pango)"""


@cache
def _weasyprint() -> Any:
    try:
        # On failure WeasyPrint prints a banner of its own.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint
    except (OSError, ImportError):
        return None
    return weasyprint


def can_print() -> bool:
    return _weasyprint() is not None


def lay_out(html: str, sources: Sources) -> LaidOutPages:
    if not can_print():
        raise SpanbookError(INSTALL_HELP)
    from spanbook.publish.pdf.layout import laid_out

    return laid_out(html, sources)


def page_numbers(parts: list[LaidOutPages], first: int) -> dict[str, int]:
    """The page of every anchor, where the parts start on page `first`."""
    found: dict[str, int] = {}
    for part in parts:
        found |= {name: first + page for name, (page, _) in part.anchors.items()}
        first += part.pages
    return found
