"""A trial of our tagging on one small page, which shows whether it works with the installed WeasyPrint."""

import io
import re
from typing import Any

from pypdf import PdfReader

from spanbook.publish.pdf.pages import Element, Mark
from spanbook.publish.templating import FONT_FILES

# One of each thing that tagging reads from WeasyPrint's boxes.
SAMPLE_HTML = f"""<!DOCTYPE html><html lang="en"><style>
@font-face {{ font-family: Sample; src: url("{FONT_FILES[400]}") }}
html {{ font-family: Sample }}
@page {{ @top-left {{ content: "Head" }} }}
section {{ bookmark-level: 1; bookmark-label: "Bookmark" }}
td {{ border: 1px solid }}
</style><section id="top">
<table><tr><td rowspan="2">a<td>b<td>c<tr><td colspan="2">d</table>
<ol><li>Item</ol>
<p style="position: absolute"><a href="#top">Link</a> <span>text</span></p>
<p style="opacity: 0.5">Pale</p>
<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><path d="M0 0H9V9Z"/></svg>
</section></html>"""

# The sample's tags, with a star for each mark.
_EXPECTED_OUTLINE = (
    "Document(Sect(H1(*) Table(TR(TH(*) TD(*) TD(*)) TR(TD(*))) L(LI(Lbl(*) LBody(*))) P(Link(*) *) P(*) Figure(*)))"
)
_EXPECTED_PAINTED_MCIDS = list(range(1, 11))  # mark 0 is the bookmark, which is not printed

# The operator that begins a mark, and all that follows up to the mark's end.
_MARKED_CONTENT = re.compile(rb"(/\w+ (?:<<[^>]*>> BDC|BMC))(.*?)EMC", re.S)
# The operators that show text (TJ, Tj), draw an image or form (Do), or fill or stroke a path (f, B, S).
_PAINTING_OPERATOR = re.compile(rb"(?<![\w/])(?:TJ|Tj|Do|[fBS]\*?)(?!\S)")


def _outline(kid: Element | Mark) -> str:
    if isinstance(kid, Mark):
        return "*"
    return f"{kid.role}({' '.join(map(_outline, kid.kids))})"


def _is_marked_as_expected(pdf: bytes) -> bool:
    """Whether each mark of the sample holds its content, and nothing is painted outside a mark."""
    (page,) = PdfReader(io.BytesIO(pdf)).pages
    contents = page.get_contents()
    operators = b"" if contents is None else contents.get_data()
    painted_mcids = []
    has_running_head = False
    for opening, inside in _MARKED_CONTENT.findall(operators):
        if not _PAINTING_OPERATOR.search(inside):
            continue
        if mcid := re.search(rb"/MCID (\d+)", opening):
            painted_mcids.append(int(mcid[1]))
        elif b"/Header" in opening:
            has_running_head = True
    paints_outside_marks = _PAINTING_OPERATOR.search(_MARKED_CONTENT.sub(b"", operators)) is not None
    return sorted(painted_mcids) == _EXPECTED_PAINTED_MCIDS and has_running_head and not paints_outside_marks


def _links_are_placed(element: Element) -> bool:
    """Whether every link under a tag has a target and a clickable area."""
    if element.role == "Link":
        return bool(element.target and element.areas)
    return all(_links_are_placed(kid) for kid in element.kids if isinstance(kid, Element))


def tags_correctly(sample: Any) -> bool:
    """Whether tagging gives what it should on `sample`, which is SAMPLE_HTML as WeasyPrint has rendered it."""
    try:
        from spanbook.publish.pdf.tagging import tag

        structure = tag(sample)
        pdf = sample.write_pdf()
    except Exception:  # a change inside WeasyPrint can show as an error of any kind
        return False
    return _outline(structure) == _EXPECTED_OUTLINE and _links_are_placed(structure) and _is_marked_as_expected(pdf)
