"""Changes to finished pages, made with pypdf: stamping page numbers on them, and shrinking them onto other paper.

The PDF operators used: `q` and `Q` save and restore the drawing state, `cm` scales and moves what follows, and `Do`
draws a form. `BMC` or `BDC` begins marked content, and `EMC` ends it. An artifact is content that is not read aloud.
"""

import io
import re
from dataclasses import dataclass
from typing import Any

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    IndirectObject,
    NameObject,
    RectangleObject,
)

from spanbook.publish.pdf.pages import Rectangle

_BEGIN_TAGGED_CONTENT = re.compile(rb"/\w+ <</MCID \d+>> BDC")


def set_entries(dictionary: Any, **entries: Any) -> Any:
    """Sets entries of a PDF dictionary, each named without its slash, and returns the dictionary."""
    for key, value in entries.items():
        dictionary[NameObject(f"/{key}")] = value
    return dictionary


def add_stream(writer: PdfWriter, data: bytes, **entries: Any) -> IndirectObject:
    """Adds a stream object to the document, and returns a reference to it."""
    stream = DecodedStreamObject()
    stream.set_data(data)
    return writer._add_object(set_entries(stream, **entries))


def _surround(writer: PdfWriter, page: PageObject, before: str, after: str) -> None:
    """Puts PDF operators before and after a page's content, without the cost of parsing it."""
    contents = page.raw_get("/Contents")
    streams = contents if isinstance(contents, ArrayObject) else [contents]
    first = add_stream(writer, f"\n{before}\n".encode())
    last = add_stream(writer, f"\n{after}\n".encode())
    set_entries(page, Contents=ArrayObject([first, *streams, last]))


def stamp_page_numbers(writer: PdfWriter, folios_pdf: bytes) -> None:
    """Draws each page of `folios_pdf` over the same page of the document, as an artifact."""
    folios: Any = PdfReader(io.BytesIO(folios_pdf)).pages
    for index, (page, folio) in enumerate(zip(writer.pages, folios, strict=True)):
        form = add_stream(
            writer,
            _BEGIN_TAGGED_CONTENT.sub(b"/Artifact BMC", folio["/Contents"].get_data()),
            Type=NameObject("/XObject"),
            Subtype=NameObject("/Form"),
            BBox=folio.mediabox,
            Resources=folio.raw_get("/Resources").clone(writer),
        )
        name = NameObject(f"/Folio{index}")
        resources: Any = page["/Resources"]
        forms = resources.setdefault(NameObject("/XObject"), DictionaryObject()).get_object()
        forms[name] = form
        _surround(writer, page, "q", f"Q /Artifact <</Type/Pagination/Subtype/Footer>> BDC {name} Do EMC")


@dataclass(frozen=True)
class Placement:
    """How a page sits on its paper: scaled, then moved right and up. The default leaves it as it was laid out."""

    scale: float = 1.0
    right_pt: float = 0.0
    up_pt: float = 0.0

    def height_on_paper(self, height_pt: float) -> float:
        """Where a height on the laid-out page comes to lie."""
        return self.up_pt + self.scale * height_pt

    def on_paper(self, rectangle: Rectangle) -> Rectangle:
        """Where a rectangle on the laid-out page comes to lie."""
        return Rectangle(
            left=self.right_pt + self.scale * rectangle.left,
            bottom=self.height_on_paper(rectangle.bottom),
            right=self.right_pt + self.scale * rectangle.right,
            top=self.height_on_paper(rectangle.top),
        )


def shrink_onto_paper(writer: PdfWriter, page: PageObject, size_pt: tuple[float, float]) -> Placement:
    """Scales a page's content to fit paper of this width and height, centered. Its links are the caller's to move."""
    paper_width_pt, paper_height_pt = size_pt
    width_pt = float(page.mediabox.width)
    height_pt = float(page.mediabox.height)
    scale = min(paper_width_pt / width_pt, paper_height_pt / height_pt)
    right_pt = (paper_width_pt - scale * width_pt) / 2
    up_pt = (paper_height_pt - scale * height_pt) / 2
    _surround(writer, page, f"q {scale:.6f} 0 0 {scale:.6f} {right_pt:.4f} {up_pt:.4f} cm", "Q")
    paper = RectangleObject((0, 0, paper_width_pt, paper_height_pt))
    set_entries(page, MediaBox=paper, CropBox=paper, TrimBox=paper, BleedBox=paper, ArtBox=paper)
    return Placement(scale, right_pt, up_pt)
