"""One part of a document, laid out through WeasyPrint's public interface.

Importing this module needs Pango, so `printing.py` asks first.
"""

import atexit
import gc
import mimetypes
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property, lru_cache
from typing import Any

from weasyprint import HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from spanbook.publish.pdf import self_test
from spanbook.publish.pdf.pages import PT_PER_PX, Bookmark, Destination, LaidOutPages
from spanbook.publish.pdf.sources import ROOT_URL, Sources


class _Fetcher(URLFetcher):  # type: ignore[misc]
    """Lets a document read data URLs and its `Sources`, and nothing else."""

    def __init__(self, sources: Sources) -> None:
        super().__init__(allowed_protocols=["data"])
        self._sources = sources

    def fetch(self, url: str, headers: Any = None) -> Any:
        if url.startswith("data:"):
            return super().fetch(url, headers)
        content_type = mimetypes.guess_type(url)[0] or "application/octet-stream"
        return URLFetcherResponse(url, self._sources.read(url), {"Content-Type": content_type})


class Renderer:
    """WeasyPrint, set up to read from one `Sources`."""

    def __init__(self, sources: Sources) -> None:
        self._fetcher = _Fetcher(sources)
        self._fonts = FontConfiguration()

    def render(self, html: str) -> Any:
        """The HTML laid out in pages, as a WeasyPrint `Document`."""
        return HTML(string=html, base_url=ROOT_URL, url_fetcher=self._fetcher).render(font_config=self._fonts)

    @cached_property
    def can_tag(self) -> bool:
        """Whether our own tagging works with the installed WeasyPrint."""
        return self_test.tags_correctly(self.render(self_test.SAMPLE_HTML))


@lru_cache(maxsize=2)
def renderer_for(sources: Sources) -> Renderer:
    """The renderer for these sources, kept between parts because loading fonts is slow."""
    return Renderer(sources)


@atexit.register
def _release_fonts() -> None:
    """A font set deletes its temporary folder when freed, which fails noisily if left to the interpreter's end."""
    if renderer_for.cache_info().currsize:
        renderer_for.cache_clear()
        gc.collect()


@contextmanager
def garbage_collection_paused() -> Iterator[None]:
    """Layout makes millions of small objects, and sweeping them meanwhile would take a third of its time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _anchors(document: Any) -> dict[str, Destination]:
    anchors = {}
    for index, page in enumerate(document.pages):
        for name, (_, from_top_px, *_) in page.anchors.items():
            anchors[name] = Destination(index, (page.height - from_top_px) * PT_PER_PX)
    return anchors


def _bookmarks(document: Any) -> list[Bookmark]:
    bookmarks = []
    for index, page in enumerate(document.pages):
        for level, label, (_, from_top_px), _ in page.bookmarks:
            bookmarks.append(Bookmark(level, label, Destination(index, (page.height - from_top_px) * PT_PER_PX)))
    return bookmarks


def _pdf_without_links(document: Any) -> bytes:
    """The document as a PDF with no links or bookmarks. Those may cross parts, so binding makes them."""
    for page in document.pages:
        page.anchors = {}
        page.links = []
        page.bookmarks = []
    return document.write_pdf()


@garbage_collection_paused()
def lay_out(html: str, sources: Sources) -> LaidOutPages:
    """The pages of an HTML document, with our own tags if they work with the installed WeasyPrint."""
    renderer = renderer_for(sources)
    document = renderer.render(html)
    structure = None
    if renderer.can_tag:
        from spanbook.publish.pdf.tagging import tag  # it imports only if WeasyPrint's insides are as expected

        structure = tag(document)
    anchors = _anchors(document)
    bookmarks = _bookmarks(document)
    return LaidOutPages(
        html=html,
        sources=sources,
        pdf=_pdf_without_links(document),
        pages=len(document.pages),
        anchors=anchors,
        bookmarks=bookmarks,
        structure=structure,
        language=document.metadata.lang or "en",
    )
