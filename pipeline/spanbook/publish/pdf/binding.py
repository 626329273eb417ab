"""Laid-out parts bound as one PDF/UA-1 document, with page numbers, links and bookmarks that cross parts."""

import io
import re
from collections.abc import Callable
from html import escape
from itertools import accumulate
from typing import Any

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    BooleanObject,
    DecodedStreamObject,
    DictionaryObject,
    Fit,
    IndirectObject,
    NameObject,
    NumberObject,
    RectangleObject,
    TextStringObject,
)

from spanbook.publish.pdf.file import packed
from spanbook.publish.pdf.pages import Box, LaidOutPages
from spanbook.publish.pdf.structure import Leaf, Tree, text_string

_XMP = """<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/"
 xmlns:pdfuaid="http://www.aiim.org/pdfua/ns/id/">
<dc:title><rdf:Alt><rdf:li xml:lang="x-default">{title}</rdf:li></rdf:Alt></dc:title>
<pdfuaid:part>1</pdfuaid:part>
</rdf:Description></rdf:RDF></x:xmpmeta>
<?xpacket end="r"?>"""


def _set(dictionary: Any, **entries: Any) -> Any:
    dictionary.update({NameObject(f"/{key}"): value for key, value in entries.items()})
    return dictionary


def _stream(writer: PdfWriter, data: bytes, **entries: Any) -> IndirectObject:
    made = DecodedStreamObject()
    made.set_data(data)
    return writer._add_object(_set(made, **entries))


def _surround(writer: PdfWriter, page: PageObject, before: str, after: str) -> None:
    """Adds to a page's content, without the cost of parsing it."""
    own = page.raw_get("/Contents")
    first, last = (_stream(writer, f"\n{text}\n".encode()) for text in (before, after))
    _set(page, Contents=ArrayObject([first, *(own if isinstance(own, ArrayObject) else [own]), last]))


def _stamp(writer: PdfWriter, overlay: LaidOutPages) -> None:
    """Draws each overlay page on its page of the book, as an artifact."""
    for number, (page, stamp) in enumerate(zip(writer.pages, PdfReader(io.BytesIO(overlay.pdf)).pages, strict=True)):
        data = stamp["/Contents"].get_object().get_data()  # type: ignore[union-attr]
        form = _stream(
            writer,
            re.sub(rb"/\w+ <</MCID \d+>> BDC", b"/Artifact BMC", data),
            Type=NameObject("/XObject"),
            Subtype=NameObject("/Form"),
            BBox=stamp.mediabox,
            Resources=stamp.raw_get("/Resources").clone(writer),
        )
        resources: Any = page["/Resources"]
        name = NameObject(f"/Folio{number}")
        resources.setdefault(NameObject("/XObject"), DictionaryObject()).get_object()[name] = form
        _surround(writer, page, "q", f"Q /Artifact <</Type/Pagination/Subtype/Footer>> BDC {name} Do EMC")


def _fit(writer: PdfWriter, page: PageObject, size_pt: tuple[float, float] | None) -> Callable[[Box], Box]:
    """Shrinks the page onto paper of that size, and returns what becomes of a box on it."""
    if not size_pt:
        return lambda box: box
    width, height = float(page.mediabox.width), float(page.mediabox.height)
    scale = min(size_pt[0] / width, size_pt[1] / height)
    x, y = (size_pt[0] - scale * width) / 2, (size_pt[1] - scale * height) / 2
    _surround(writer, page, f"q {scale:.6f} 0 0 {scale:.6f} {x:.4f} {y:.4f} cm", "Q")
    page.mediabox = page.cropbox = page.trimbox = page.bleedbox = page.artbox = RectangleObject((0, 0, *size_pt))
    return lambda box: (x + scale * box[0], y + scale * box[1], x + scale * box[2], y + scale * box[3])


def _declare(writer: PdfWriter, title: str, language: str) -> None:
    """What ISO 14289-1, 5 and 7.1, ask of the catalog."""
    xmp = _XMP.format(title=escape(title)).encode("utf-8", "replace")
    _set(
        writer.root_object,
        Lang=TextStringObject(language),
        MarkInfo=_set(DictionaryObject(), Marked=BooleanObject(True)),
        ViewerPreferences=_set(DictionaryObject(), DisplayDocTitle=BooleanObject(True)),
        Metadata=_stream(writer, xmp, Type=NameObject("/Metadata"), Subtype=NameObject("/XML")),
        PageMode=NameObject("/UseOutlines"),
    )


def bind(
    parts: list[LaidOutPages],
    title: str,
    folios: LaidOutPages | None = None,
    size_pt: tuple[float, float] | None = None,
) -> bytes:
    """It holds no date, so equal input gives equal bytes."""
    writer, title = PdfWriter(), re.sub(r"[\x00-\x1f]", " ", title).strip() or "Untitled"
    for part in parts:
        for page in PdfReader(io.BytesIO(part.pdf)).pages:
            writer.add_page(page)
    if folios:
        _stamp(writer, folios)
    pages: list[Any] = list(writer.pages)
    leaves = [Leaf(page.indirect_reference.idnum, _fit(writer, page, size_pt)) for page in pages]
    placed = list(zip(accumulate((part.pages for part in parts), initial=0), parts, strict=False))
    parents: dict[int, Any] = {}
    for start, part in placed:
        for level, label, page_number, top in part.bookmarks:
            fit = Fit.fit() if size_pt else Fit.xyz(0, top)
            parents[level] = writer.add_outline_item(
                title=label, page_number=start + page_number, parent=parents.get(level - 1), fit=fit, is_open=False
            )
    _declare(writer, title, parts[0].language)
    anchors = {name: (start + page, top) for start, part in placed for name, (page, top) in part.anchors.items()}
    tree = Tree(len(writer._objects) + 1, leaves, anchors)  # from here on, the writer takes no new object
    for start, part in placed:
        tree.add(part.structure, start)
    for index, (page, leaf) in enumerate(zip(pages, leaves, strict=True)):
        _set(page, StructParents=NumberObject(index), Tabs=NameObject("/S"))
        if leaf.annotations:
            _set(page, Annots=ArrayObject(IndirectObject(number, 0, writer) for number in leaf.annotations))
    catalog = _set(writer.root_object, StructTreeRoot=IndirectObject(tree.root, 0, writer))
    objects = [*writer._objects, *tree.objects(), f"<</Title{text_string(title)}/Creator(spanbook)>>"]
    return packed(objects, catalog.indirect_reference.idnum, len(objects))
