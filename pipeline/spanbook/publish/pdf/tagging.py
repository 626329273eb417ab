"""The structure of laid-out pages, read from their HTML, and the marks that tie each page's content to it.

WeasyPrint's own tags split a table at each page, leave running heads as content, ignore ARIA, and take three
elements for each cell. So we walk the boxes of each page and make our own.
"""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from spanbook.publish.pdf.html_meaning import image_description, is_presentation, link_description, pdf_role, words_in
from spanbook.publish.pdf.pages import Area, Element, Mark, is_heading
from spanbook.publish.pdf.table_tags import Cell, TableRow, finish_table
from spanbook.publish.pdf.weasyprint_internals import LayoutBox, LayoutPage

_GROUPING_ROLES = {"Document", "Sect", "Div", "BlockQuote"}  # these hold no text of their own
_DEEPEST_HEADING = 6
_HYPHENS = ("-", "‐", "–")


@dataclass(frozen=True, slots=True)
class _Surroundings:
    """What a box lies in."""

    parent: Element  # the tag that its content goes under
    html_block: Any = None  # the nearest HTML element that is a block or has a tag
    html_figure: Any = None  # the nearest `figure`
    is_in_thead: bool = False


class _TextRun(NamedTuple):
    """A run of text that has been tagged."""

    box: LayoutBox
    line: LayoutBox | None
    holder: Element


def _is_decoration(box: LayoutBox) -> bool:
    """Whether a screen reader should pass over the box and all that is in it."""
    if box.html.get("aria-hidden") == "true":
        return True
    return box.is_image and (box.html.get("alt") == "" or is_presentation(box.html) or box.is_generated)


def _part_of_list_item(item: Element, box: LayoutBox) -> Element:
    """The tag within a list item that a box goes under: the label for its bullet or number, and else the body."""
    has_only_body = len(item.kids) == 1  # an item is made with its body, and a label goes before that
    if box.is_list_marker and has_only_body:
        item.kids.insert(0, Element("Lbl"))
    part = item.kids[0] if box.is_list_marker else item.kids[-1]
    assert isinstance(part, Element)
    return part


class _Tagger:
    """Builds the tags of a document, a page at a time."""

    def __init__(self) -> None:
        self.root = Element("Document")
        self.rows_by_table: dict[Element, list[TableRow]] = {}
        self._rows: dict[Element, TableRow] = {}
        # These three are keyed by HTML element, so that one which runs over pages stays whole.
        self._tags: dict[Any, Element] = {}
        self._loose_paragraphs: dict[Any, Element] = {}
        self._first_pages: dict[Any, int] = {}
        self._last_text: _TextRun | None = None
        self._page_index = -1

    def read_page(self, page: LayoutPage) -> None:
        """Tags the next page."""
        self._page = page
        self._page_index += 1
        self._next_mcid = 0
        for box in page.boxes():
            if box.is_in_page_margin:
                self._mark_as_pagination(box)
            else:
                self._visit(box, _Surroundings(self.root), line=None)
        self._place_links()
        page.paint_with_marks()

    def _mark_as_pagination(self, margin_box: LayoutBox) -> None:
        side = "Header" if margin_box.is_in_top_margin else "Footer"
        for box in margin_box.text_boxes():
            self._page.mark(box, f"/Artifact <</Type/Pagination/Subtype/{side}>> BDC".encode())

    def _place_links(self) -> None:
        """Gives each link's tag its target and its clickable areas, leaving out an area that lies in another."""
        for html, target, rectangle in self._page.internal_links():
            link = self._tags.get(html)
            if link is None or link.role != "Link":
                continue
            on_this_page = [area.rectangle for area in link.areas if area.page == self._page_index]
            if not any(other.holds_center_of(rectangle) for other in on_this_page):
                link.target = target
                link.areas.append(Area(self._page_index, rectangle))

    def _new_mark(self, element: Element) -> bytes:
        """Adds the page's next mark to a tag's kids, and returns the PDF operator that begins the mark."""
        mcid = self._next_mcid
        self._next_mcid += 1
        element.kids.append(Mark(self._page_index, mcid))
        role = "Figure" if element.role == "Figure" else "Span"
        return f"/{role} <</MCID {mcid}>> BDC".encode()

    def _visit(self, box: LayoutBox, around: _Surroundings, line: LayoutBox | None) -> None:
        """Tags a box and all that is in it. `line` is the line of text that it stands on, if any."""
        if box.is_text:
            self._add_text(box, around, line)
            return
        if box.is_line:
            line = box
        elif box.html is not None:
            if _is_decoration(box) or self._is_repeat(box):
                return
            if box.is_image:
                self._add_figure(box, around)
                return
            around = self._inside(box, around)
        for child in box.children():
            self._visit(child, around, line)

    def _is_repeat(self, box: LayoutBox) -> bool:
        """Whether the box repeats one from an earlier page, as a long table's head does."""
        if box.html.tag not in ("thead", "tfoot") and not box.is_fixed:
            return False
        first_page = self._first_pages.setdefault(box.html, self._page_index)
        return first_page != self._page_index

    def _text_holder(self, around: _Surroundings) -> Element:
        """The tag that text goes under. Loose text gets a paragraph, which lasts while its block does."""
        parent = around.parent
        if parent.role not in _GROUPING_ROLES:
            return parent
        paragraph = self._loose_paragraphs.get(around.html_block)
        if paragraph is None or not parent.kids or parent.kids[-1] is not paragraph:
            paragraph = parent.add("P")
            self._loose_paragraphs[around.html_block] = paragraph
        return paragraph

    def _add_text(self, box: LayoutBox, around: _Surroundings, line: LayoutBox | None) -> None:
        """Tags a run of text.

        WeasyPrint paints no space that stands alone or ends a line. Such a space joins the text before it, or two
        words would read as one.
        """
        last = self._last_text
        if not box.text.strip():
            if last is not None:
                last.box.end_with_space()
            return
        if not box.is_visible:
            return
        holder = self._text_holder(around)
        if last is not None and line is not last.line:
            is_same_passage = holder is last.holder or "Link" in (holder.role, last.holder.role)
            if is_same_passage and not last.box.text.endswith(_HYPHENS):
                last.box.end_with_space()
        self._last_text = _TextRun(box, line, holder)
        self._page.mark(box, self._new_mark(holder))

    def _add_figure(self, box: LayoutBox, around: _Surroundings) -> None:
        figure = around.parent.add("Figure")
        figure.text = image_description(box.html, around.html_figure)
        figure.areas.append(Area(self._page_index, self._page.rectangle_of(box)))
        self._page.mark(box, self._new_mark(figure))

    def _inside(self, box: LayoutBox, around: _Surroundings) -> _Surroundings:
        """The surroundings of a box's children. The first box of an HTML element makes its tag."""
        html = box.html
        element = self._tags.get(html) or self._make_tag(box, around)
        if element is None:  # with no tag of its own, as a div has none, its content goes under the same parent
            if html.tag == "thead":
                return replace(around, is_in_thead=True)
            if box.is_inline or around.html_block is html:
                return around
            return replace(around, html_block=html)
        if element.role == "LI":
            element = _part_of_list_item(element, box)
        return _Surroundings(
            parent=element,
            html_block=html,
            html_figure=html if html.tag == "figure" else around.html_figure,
            is_in_thead=around.is_in_thead and element.role != "Table",
        )

    def _make_tag(self, box: LayoutBox, around: _Surroundings) -> Element | None:
        """The new tag of a box's HTML element, or None if it needs none."""
        html = box.html
        parent = around.parent
        role = pdf_role(html, parent.role)
        if role is None and box.bookmark_label:
            role = "Sect"
        if role is None:
            return None
        if role == "Link":
            parent = self._text_holder(around if box.is_inline else replace(around, html_block=html))
        element = parent.add(role)
        self._tags[html] = element
        if role in ("TH", "TD"):
            self._add_cell(element, box, around)
        elif role == "TR":
            self._rows[element] = TableRow(element)
            self.rows_by_table.setdefault(parent, []).append(self._rows[element])
        elif role == "L":
            numbering = "Decimal" if html.tag == "ol" else "Disc"
            element.attributes = f"/O/List/ListNumbering/{numbering}"
        elif role == "LI":
            element.add("LBody")
        elif role == "Link":
            element.text = link_description(html)
        elif box.bookmark_label:
            self._add_unprinted_heading(element, box)
        return element

    def _add_cell(self, element: Element, box: LayoutBox, around: _Surroundings) -> None:
        row = self._rows[around.parent]
        cell = Cell(
            element=element,
            column=len(row.cells) if box.column is None else box.column,
            column_span=box.column_span,
            row_span=box.row_span,
            is_th=element.role == "TH",
            html_scope=box.html.get("scope", ""),
            is_in_thead=around.is_in_thead,
        )
        row.cells.append(cell)

    def _add_unprinted_heading(self, element: Element, box: LayoutBox) -> None:
        """Tags a bookmark that is printed nowhere, since it is still a heading to whoever listens."""
        if element.role in _GROUPING_ROLES:
            heading = element.add(f"H{min(box.bookmark_level, _DEEPEST_HEADING)}")
        elif is_heading(element.role) and not words_in(box.html):
            heading = element
        else:
            return
        heading.text = box.bookmark_label
        self._page.mark_nothing(self._new_mark(heading))


def _drop_empty_tags(element: Element) -> None:
    """Removes the tags under `element` that hold nothing. A table keeps its empty rows and cells."""
    kept: list[Element | Mark] = []
    for kid in element.kids:
        if isinstance(kid, Element):
            _drop_empty_tags(kid)
            if not kid.kids and kid.role not in ("TR", "TD"):
                continue
        kept.append(kid)
    element.kids = kept


def tag(document: Any) -> Element:
    """The structure of a document that WeasyPrint has rendered. Its pages are marked to match when it is written."""
    tagger = _Tagger()
    for page in document.pages:
        tagger.read_page(LayoutPage(page))
    for rows in tagger.rows_by_table.values():
        finish_table(rows)
    _drop_empty_tags(tagger.root)
    return tagger.root
