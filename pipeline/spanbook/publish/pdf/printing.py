"""HTML to PDF. A long document is laid out in parts, on any core, and bound afterwards."""

import contextlib
import io
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from spanbook.base.catalog import stays_inside
from spanbook.base.errors import SpanbookError
from spanbook.base.text_files import read_bytes
from spanbook.publish.pdf.binding import bind
from spanbook.publish.pdf.part import Part
from spanbook.publish.templating import Templates

__all__ = ["INSTALL_HELP", "Part", "Sources", "bind", "can_print", "lay_out", "page_numbers"]

INSTALL_HELP = """The PDF needs the Pango system library, which WeasyPrint could not load. To install it:
  Windows  install MSYS2, run `pacman -S mingw-w64-x86_64-pango` in its shell, then
           `setx WEASYPRINT_DLL_DIRECTORIES C:\\msys64\\mingw64\\bin` and open a new terminal
  macOS    brew install pango
  Linux    apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0  (or: dnf install pango)"""

ROOT_URL = "file:///spanbook/"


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


@dataclass(frozen=True)
class Sources:
    """All that a document may read: the templates, and files in the working folder."""

    templates: Templates
    folder: Path

    def read(self, url: str) -> bytes:
        name = unquote(url.removeprefix(ROOT_URL))
        if not url.startswith(ROOT_URL) or not stays_inside(name):
            raise ValueError(f"{url} is outside the working folder")
        if (asset := self.templates.asset(name)) is not None:
            return asset
        if not (self.folder / name).resolve().is_relative_to(self.folder.resolve()):
            raise ValueError(f"{url} leads outside the working folder")
        return read_bytes(self.folder / name)


def lay_out(html: str, sources: Sources) -> Part:
    if not can_print():
        raise SpanbookError(INSTALL_HELP)
    from spanbook.publish.pdf.layout import laid_out

    return laid_out(html, sources)


def page_numbers(parts: list[Part], first: int) -> dict[str, int]:
    """The page of every anchor, where the parts start on page `first`."""
    found: dict[str, int] = {}
    for part in parts:
        found |= {name: first + page for name, (page, _) in part.anchors.items()}
        first += part.pages
    return found
