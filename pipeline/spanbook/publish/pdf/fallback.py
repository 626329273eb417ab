"""Binding with WeasyPrint's own PDF/UA-1 tags, for a version of WeasyPrint with which ours do not work.

WeasyPrint can tag only pages that it holds all at once. So every part is laid out again in this process, which takes
longer and needs more memory. The pages come out as they did before, so the contents' page numbers still hold.
"""

import io
import re
from typing import Any

from pypdf import PdfWriter
from pypdf.generic import DictionaryObject, NameObject, RectangleObject, TextStringObject

from spanbook.publish.pdf.html_meaning import NO_DESCRIPTION
from spanbook.publish.pdf.layout import garbage_collection_paused, renderer_for
from spanbook.publish.pdf.page_edits import set_entries, stamp_page_numbers
from spanbook.publish.pdf.pages import PT_PER_PX, LaidOutPages

_LABELED_SVG = re.compile(r'<svg\b[^>]*\saria-label="([^"<]*)"[^>]*(?<!/)>')


def _with_svg_titles(html: str) -> str:
    """The HTML with each SVG's `aria-label` repeated as its `title`, which is all that WeasyPrint reads."""
    plain_html = str(html)  # a template gives `Markup`, which would escape what is put in
    return _LABELED_SVG.sub(r"\g<0><title>\1</title>", plain_html)


def _one_document(parts: list[LaidOutPages], title: str) -> Any:
    """The pages of all the parts, as one WeasyPrint `Document`."""
    documents = [renderer_for(part.sources).render(_with_svg_titles(part.html)) for part in parts]
    whole = documents[0].copy([page for document in documents for page in document.pages])
    whole.metadata.title = title
    whole.metadata.lang = parts[0].language
    return whole


def _zoom_to_fit(document: Any, size_pt: tuple[float, float]) -> float:
    """The scale at which every page fits on paper of this width and height."""
    paper_width_pt, paper_height_pt = size_pt
    widest_pt = max(page.width for page in document.pages) * PT_PER_PX
    tallest_pt = max(page.height for page in document.pages) * PT_PER_PX
    return min(paper_width_pt / widest_pt, paper_height_pt / tallest_pt)


def _center_on_paper(page: Any, size_pt: tuple[float, float]) -> None:
    """Moves a page's edges out to the paper's. Its content stays where it is, and so its links stay true."""
    paper_width_pt, paper_height_pt = size_pt
    left_pt = (float(page.mediabox.width) - paper_width_pt) / 2
    bottom_pt = (float(page.mediabox.height) - paper_height_pt) / 2
    paper = RectangleObject((left_pt, bottom_pt, left_pt + paper_width_pt, bottom_pt + paper_height_pt))
    set_entries(page, MediaBox=paper, CropBox=paper, TrimBox=paper, BleedBox=paper, ArtBox=paper)


def _tags_under(element: Any, *roles: str) -> list[Any]:
    """The structure elements of these roles under one, in reading order. What is inside each is not searched."""
    matches = []
    for reference in element.get("/K", []):
        kid = reference.get_object()
        if not isinstance(kid, DictionaryObject):
            continue
        if kid.get("/S") in roles:
            matches.append(kid)
        else:
            matches += _tags_under(kid, *roles)
    return matches


def _describe_figures(tree: Any) -> None:
    """Gives a description to each figure that has none, as PDF/UA requires."""
    for figure in _tags_under(tree, "/Figure"):
        if not figure.get("/Alt"):
            set_entries(figure, Alt=TextStringObject(NO_DESCRIPTION))


def _make_header(cell: Any, scope: str) -> None:
    attributes = cell.get("/A", DictionaryObject())
    set_entries(attributes, O=NameObject("/Table"), Scope=NameObject(scope))
    set_entries(cell, S=NameObject("/TH"), A=attributes)


def _give_headers_scope(tree: Any) -> None:
    """Says of each header cell whether it heads a row or a column. In a table with none, the first column serves."""
    for table in _tags_under(tree, "/Table"):
        has_headers = bool(_tags_under(table, "/TH"))
        for row in _tags_under(table, "/TR"):
            cells = _tags_under(row, "/TH", "/TD")
            headers = [cell for cell in cells if cell["/S"] == "/TH"] if has_headers else cells[:1]
            is_head_row = row["/P"]["/S"] == "/THead" or len(headers) == len(cells)
            for header in headers:
                _make_header(header, "/Column" if is_head_row else "/Row")
        _give_headers_scope(table)  # for any table inside this one


@garbage_collection_paused()
def bind_with_weasyprints_tags(
    parts: list[LaidOutPages], title: str, folios: LaidOutPages | None, size_pt: tuple[float, float] | None
) -> bytes:
    """The PDF of parts that have no structure of our own. The arguments are those of `printing.bind`."""
    document = _one_document(parts, title)
    zoom = _zoom_to_fit(document, size_pt) if size_pt else 1
    tagged_pdf = document.write_pdf(zoom=zoom, pdf_variant="pdf/ua-1")
    writer = PdfWriter(clone_from=io.BytesIO(tagged_pdf))
    tree = writer.root_object["/StructTreeRoot"]
    _describe_figures(tree)
    _give_headers_scope(tree)
    if folios:
        stamp_page_numbers(writer, folios.pdf)
    if size_pt:
        for page in writer.pages:
            _center_on_paper(page, size_pt)
    output = io.BytesIO()
    writer.write(output)
    return output.getvalue()
