"""Laid-out parts bound as one PDF/UA-1 document, with page numbers, links and bookmarks that cross parts."""

import io
from html import escape
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    BooleanObject,
    DictionaryObject,
    Fit,
    IndirectObject,
    NameObject,
    NumberObject,
    TextStringObject,
)

from spanbook.publish.pdf.file import packed
from spanbook.publish.pdf.page_edits import Placement, add_stream, set_entries, shrink_onto_paper, stamp_page_numbers
from spanbook.publish.pdf.pages import Bookmark, Destination, LaidOutPages
from spanbook.publish.pdf.structure import BoundPage, StructureTree, text_string

_XMP_METADATA = """<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/"
 xmlns:pdfuaid="http://www.aiim.org/pdfua/ns/id/">
<dc:title><rdf:Alt><rdf:li xml:lang="x-default">{title}</rdf:li></rdf:Alt></dc:title>
<pdfuaid:part>1</pdfuaid:part>
</rdf:Description></rdf:RDF></x:xmpmeta>
<?xpacket end="r"?>"""


def _with_first_pages(parts: list[LaidOutPages]) -> list[tuple[LaidOutPages, int]]:
    """Each part, with the index of its first page in the bound document."""
    placed = []
    first_page = 0
    for part in parts:
        placed.append((part, first_page))
        first_page += part.pages
    return placed


def _anchors_and_bookmarks(parts: list[LaidOutPages]) -> tuple[dict[str, Destination], list[Bookmark]]:
    """The anchors and bookmarks of all the parts, with their pages counted through the bound document."""
    anchors = {}
    bookmarks = []
    for part, first_page in _with_first_pages(parts):
        for name, (page, height_pt) in part.anchors.items():
            anchors[name] = Destination(first_page + page, height_pt)
        for level, label, (page, height_pt) in part.bookmarks:
            bookmarks.append(Bookmark(level, label, Destination(first_page + page, height_pt)))
    return anchors, bookmarks


def _add_bookmarks(writer: PdfWriter, bookmarks: list[Bookmark], show_whole_page: bool) -> None:
    """Adds the outline, in which each bookmark goes under the latest one of the level above."""
    latest_by_level: dict[int, Any] = {}
    for level, label, destination in bookmarks:
        latest_by_level[level] = writer.add_outline_item(
            title=label,
            page_number=destination.page,
            parent=latest_by_level.get(level - 1),
            fit=Fit.fit() if show_whole_page else Fit.xyz(0, destination.height_pt),
            is_open=False,
        )


def _declare_pdf_ua(writer: PdfWriter, title: str, language: str) -> None:
    """Gives the document's catalog the entries that ISO 14289-1, 5 and 7.1, ask for."""
    metadata = _XMP_METADATA.format(title=escape(title)).encode("utf-8", "replace")
    set_entries(
        writer.root_object,
        Lang=TextStringObject(language),
        MarkInfo=set_entries(DictionaryObject(), Marked=BooleanObject(True)),
        ViewerPreferences=set_entries(DictionaryObject(), DisplayDocTitle=BooleanObject(True)),
        Metadata=add_stream(writer, metadata, Type=NameObject("/Metadata"), Subtype=NameObject("/XML")),
        PageMode=NameObject("/UseOutlines"),
    )


def _bound_pages(writer: PdfWriter, size_pt: tuple[float, float] | None) -> list[BoundPage]:
    """The document's pages for the structure tree, each shrunk onto paper of `size_pt` if that is given."""
    bound_pages = []
    for page in writer.pages:
        placement = shrink_onto_paper(writer, page, size_pt) if size_pt else Placement()
        assert page.indirect_reference is not None
        bound_pages.append(BoundPage(page.indirect_reference.idnum, placement))
    return bound_pages


def _refer_to_tree(writer: PdfWriter, tree: StructureTree) -> None:
    """Points the catalog at the structure tree, and each page at its entry there and at its links."""
    for index, (page, bound_page) in enumerate(zip(writer.pages, tree.pages, strict=True)):
        set_entries(page, StructParents=NumberObject(index), Tabs=NameObject("/S"))
        if bound_page.annotations:
            references = [IndirectObject(number, 0, writer) for number in bound_page.annotations]
            set_entries(page, Annots=ArrayObject(references))
    set_entries(writer.root_object, StructTreeRoot=IndirectObject(tree.root_number, 0, writer))


def bind_with_our_tags(
    parts: list[LaidOutPages], title: str, folios: LaidOutPages | None, size_pt: tuple[float, float] | None
) -> bytes:
    """The PDF of parts that each have a structure. The arguments are those of `printing.bind`."""
    writer = PdfWriter()
    for part in parts:
        for page in PdfReader(io.BytesIO(part.pdf)).pages:
            writer.add_page(page)
    if folios:
        stamp_page_numbers(writer, folios.pdf)
    bound_pages = _bound_pages(writer, size_pt)
    anchors, bookmarks = _anchors_and_bookmarks(parts)
    _add_bookmarks(writer, bookmarks, show_whole_page=size_pt is not None)
    _declare_pdf_ua(writer, title, parts[0].language)

    # The tree numbers its objects after the writer's, so from here on the writer must take no new object.
    tree = StructureTree(len(writer._objects) + 1, bound_pages, anchors)
    for part, first_page in _with_first_pages(parts):
        assert part.structure is not None
        tree.add_part(part.structure, first_page)
    _refer_to_tree(writer, tree)

    information = f"<</Title{text_string(title)}/Creator(spanbook)>>"
    objects = [*writer._objects, *tree.finished_objects(), information]
    catalog = writer.root_object.indirect_reference
    assert catalog is not None
    return packed(objects, catalog_number=catalog.idnum, information_number=len(objects))
