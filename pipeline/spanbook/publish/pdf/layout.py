"""One part laid out by WeasyPrint. Importing this needs Pango; `pdf.py` asks first."""

import atexit
import gc
import mimetypes
import re
from functools import cache, lru_cache
from typing import Any

from weasyprint import CSS, HTML
from weasyprint.html import UA
from weasyprint.urls import URLFetcher, URLFetcherResponse

from spanbook.publish.pdf.cells import Fonts
from spanbook.publish.pdf.pages import LaidOutPages
from spanbook.publish.pdf.sources import ROOT_URL, Sources
from spanbook.publish.pdf.tagging import PT_PER_PX, tag

# Signs that a document may have footnotes, right-to-left text or list items of its own making.
_NEEDS_EVERY_DEFAULT = re.compile(r"footnote|note\(|dir\s*=|list-item|<summary|@import|<link", re.I)


class _Fetcher(URLFetcher):  # type: ignore[misc]
    def __init__(self, sources: Sources) -> None:
        super().__init__(allowed_protocols=["data"])
        self._sources = sources

    def fetch(self, url: str, headers: Any = None) -> Any:
        if url.startswith("data:"):
            return super().fetch(url, headers)
        kind = mimetypes.guess_type(url)[0] or "application/octet-stream"
        return URLFetcherResponse(url, self._sources.read(url), {"Content-Type": kind})


@cache
def _fewer_defaults() -> Any:
    """WeasyPrint's own sheet styles six pseudo-elements of every element, which takes a fifth of a table's time."""
    return CSS(string=re.sub(r"(?m)^(::(foot)?note-|.*\[dir).*\}$", "", UA).replace("\n::marker", "\nli::marker"))


class _PlainHTML(HTML):  # type: ignore[misc]
    def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
        return [_fewer_defaults()]


@lru_cache(maxsize=2)
def _engine(sources: Sources) -> tuple[Any, Any]:
    """A fetcher and a font set, kept because loading fonts is slow."""
    return _Fetcher(sources), Fonts()


@atexit.register
def _release_fonts() -> None:
    """A font set deletes its temporary folder when freed, which fails noisily if left to the interpreter's end."""
    if _engine.cache_info().currsize:
        _engine.cache_clear()
        gc.collect()


def _part(html: str, sources: Sources) -> LaidOutPages:
    fetcher, fonts = _engine(sources)
    kind = HTML if _NEEDS_EVERY_DEFAULT.search(html) else _PlainHTML
    document = kind(string=html, base_url=ROOT_URL, url_fetcher=fetcher).render(font_config=fonts)
    anchors, bookmarks, structure = {}, [], tag(document.pages)
    for number, page in enumerate(document.pages):
        for name, (_, top, *_) in page.anchors.items():
            anchors[name] = number, (page.height - top) * PT_PER_PX
        for level, label, (_, top), _ in page.bookmarks:
            bookmarks.append((level, label, number, (page.height - top) * PT_PER_PX))
        page.anchors, page.links, page.bookmarks = {}, [], []
    language = document.metadata.lang or "en"
    return LaidOutPages(document.write_pdf(), len(document.pages), anchors, bookmarks, structure, language)


def laid_out(html: str, sources: Sources) -> LaidOutPages:
    collecting = gc.isenabled()
    gc.disable()  # layout makes millions of small objects, and sweeping them takes a third of its time
    try:
        return _part(html, sources)
    finally:
        _engine(sources)[1].models.clear()
        if collecting:
            gc.enable()
