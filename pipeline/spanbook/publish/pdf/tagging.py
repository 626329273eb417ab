"""The structure of a laid-out part, read from its HTML, and the marks that tie each page's content to it.

WeasyPrint's own tags split a table at each page, leave running heads as content, ignore ARIA, and take three
elements for each cell. These read its boxes instead, which are not public: pyproject.toml bounds its version.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from weasyprint.formatting_structure import boxes

from spanbook.publish.pdf import drawing as pdf_drawing
from spanbook.publish.pdf.pages import Box, Element

PT_PER_PX = 0.75
_SVG = "{http://www.w3.org/2000/svg}"
_ROLES = {
    **{f"h{level}": f"H{level}" for level in range(1, 7)},
    **{"p": "P", "section": "Sect", "article": "Sect", "figure": "Div", "blockquote": "BlockQuote", "a": "Link"},
    **{"ul": "L", "ol": "L", "li": "LI", "caption": "Caption", "figcaption": "Caption"},
    **{"table": "Table", "tr": "TR", "th": "TH", "td": "TD"},
}
_PARENTS = {"LI": "L", "TR": "Table", "TH": "TR", "TD": "TR"}
_GROUPS = {"Document", "Sect", "Div", "BlockQuote"}  # these hold no text of their own
_ARTIFACT = b"/Artifact BMC"


def _words(element: Any) -> str:
    return "" if element is None else " ".join(" ".join(element.itertext()).split())


def _alternative(image: Any, figure: Any) -> str:
    """The image's own description, else its figure's caption, else the words in it."""
    titled = ". ".join(filter(None, (_words(image.find(_SVG + name)).rstrip(".") for name in ("title", "desc"))))
    caption = "" if figure is None else _words(figure.find("figcaption"))
    choices = (image.get("aria-label"), image.get("alt"), titled, image.get("title"), caption, _words(image))
    return next((each for each in choices if each and each.strip()), "An image with no description")


def _covers(outer: Box, inner: Box) -> bool:
    """Whether the inner box's middle is in the outer."""
    return all(outer[axis] <= (inner[axis] + inner[axis + 2]) / 2 <= outer[axis + 2] for axis in (0, 1))


def _is_decoration(box: Any) -> bool:
    element = box.element
    if element.get("aria-hidden") == "true":
        return True
    presentation = element.get("alt") == "" or element.get("role") in ("presentation", "none")
    return isinstance(box, boxes.ReplacedBox) and (presentation or "::" in box.element_tag)


@dataclass(slots=True)
class _Cell:
    element: Element
    column: int
    columns: int
    rows: int
    scope: str
    in_head: bool


def _finish_table(rows: list[tuple[Element, list[_Cell]]]) -> None:
    """Gives each header its scope, and every row the same width. With no row headers, the first column serves."""
    width = max((cell.column + cell.columns for _, cells in rows for cell in cells), default=0)
    for _, cells in rows:
        headings = all(cell.element.role == "TH" or not cell.element.kids for cell in cells)
        for cell in cells:
            if cell.element.role == "TH" and not cell.scope:
                cell.scope = "Column" if cell.in_head or headings else "Row"
    has_row_headers = any(cell.scope == "Row" for _, cells in rows for cell in cells)
    filled = [0] * len(rows)
    for index, (row, cells) in enumerate(rows):
        for cell in cells:
            if not (has_row_headers or cell.scope or cell.column) and cell.element.kids and cell.columns < width:
                cell.scope = "Column" if cell.in_head else "Row"
            down = min(cell.rows, len(rows) - index)
            for below in range(index, index + down):
                filled[below] += cell.columns
            scope = f"/Scope/{cell.scope}" if cell.scope and cell.element.kids else ""
            spans = f"/ColSpan {cell.columns}" * (cell.columns > 1) + f"/RowSpan {down}" * (down > 1)
            cell.element.role = "TH" if scope else "TD"
            cell.element.attributes = f"/O/Table{scope}{spans}" if scope or spans else ""
        for _ in range(width - filled[index]):
            row.add("TD")


@dataclass(frozen=True, slots=True)
class _Place:
    """What surrounds a box."""

    parent: Element
    block: Any = None
    figure: Any = None
    in_head: bool = False


class _Marks:
    """One page's marked content. Whatever is drawn without a mark of its own is an artifact."""

    def __init__(self, page: Any) -> None:
        self.page = page
        self.openings: dict[object, bytes] = {}
        self.count = 0
        self._inside = False
        self._grouped: list[Any] = []

    def paint(self, stream: Any, scale: float = 1) -> None:
        add_group, draw_x_object = stream.add_group, stream.draw_x_object

        @contextmanager
        def marked(box: object = None, _tag: str = "") -> Iterator[None]:
            if self._inside:
                yield
                return
            self._inside = True
            stream.stream.append(self.openings.pop(box, _ARTIFACT))
            yield
            stream.stream.append(b"EMC")
            self._inside = False

        @contextmanager
        def noted(box: object, _tag: str) -> Iterator[None]:
            self._grouped.append(box)
            yield

        def group(*area: float) -> Any:
            made = add_group(*area)
            made.marked = noted
            return made

        def draw(name: str) -> None:
            """A translucent box is drawn whole, so it takes the mark of its first content."""
            with marked(next((box for box in self._grouped if box in self.openings), None)):
                draw_x_object(name)
            self._grouped.clear()

        stream.marked = stream.artifact = marked
        stream.add_group, stream.draw_x_object = group, draw
        del self.page.paint  # back to its own. Nothing is left in a cycle, so the boxes go without a sweep
        self.page.paint(stream, scale)
        del stream.marked, stream.artifact, stream.add_group, stream.draw_x_object
        stream.stream += [opening + b" EMC" for opening in self.openings.values()]  # those that draw nothing


class _Tagger:
    def __init__(self) -> None:
        self.root = Element("Document")
        self.made: dict[Any, Element] = {}  # by HTML element, so that one which runs over pages stays whole
        self.tables: dict[Element, list[tuple[Element, list[_Cell]]]] = {}
        self.cells: dict[Element, list[_Cell]] = {}
        self.paragraphs: dict[Any, Element] = {}
        self.first_pages: dict[Any, int] = {}
        self.line: Any = None
        self.last_text: tuple[Any, Any, Element | None] = None, None, None  # its box, its line and its holder

    def read(self, number: int, page: Any) -> None:
        self.number, self.height, self.marks = number, page.height, _Marks(page)
        for box in page._page_box.children:
            if isinstance(box, boxes.MarginBox):
                side = b"Header" if box.at_keyword.startswith("@top") else b"Footer"
                opening = b"/Artifact <</Type/Pagination/Subtype/%s>> BDC" % side
                texts = (each for each in box.descendants() if isinstance(each, boxes.TextBox))
                self.marks.openings |= dict.fromkeys(texts, opening)
            else:
                self._visit(box, _Place(self.root))
        for kind, target, area, box in page.links:
            link = self.made.get(box.element)
            if kind == "internal" and link and link.role == "Link":
                _, own = place = self._area(*area)
                if not any(on == number and _covers(other, own) for on, other in link.areas):
                    link.target, link.areas = target, (*link.areas, place)
        page.paint = self.marks.paint

    def _area(self, left: float, top: float, right: float, bottom: float) -> tuple[int, Box]:
        low, high = self.height - bottom, self.height - top
        return self.number, (left * PT_PER_PX, low * PT_PER_PX, right * PT_PER_PX, high * PT_PER_PX)

    def _mark(self, box: object, element: Element) -> None:
        role = b"Figure" if element.role == "Figure" else b"Span"
        self.marks.openings[box] = b"/%s <</MCID %d>> BDC" % (role, self.marks.count)
        element.kids.append((self.number, self.marks.count))
        self.marks.count += 1

    def _holder(self, place: _Place) -> Element:
        """Where text goes: loose text gets a paragraph, which lasts while its block does."""
        parent = place.parent
        if parent.role not in _GROUPS:
            return parent
        if not parent.kids or parent.kids[-1] is not self.paragraphs.get(place.block):
            self.paragraphs[place.block] = parent.add("P")
        return self.paragraphs[place.block]

    def _visit(self, box: Any, place: _Place) -> None:
        if isinstance(box, boxes.TextBox):
            if not box.text.strip():
                self._space()
            elif box.style["visibility"] == "visible":
                self._text(box, self._holder(place))
            return
        if isinstance(box, boxes.LineBox):
            outer, self.line = self.line, box
            for child in box.children:
                self._visit(child, place)
            self.line = outer
            return
        box = getattr(box, "_box", box)  # a positioned box stands behind a placeholder
        html = box.element
        if html is not None:
            if _is_decoration(box):
                return
            repeats = html.tag in ("thead", "tfoot") or box.style["position"] == "fixed"
            if repeats and self.first_pages.setdefault(html, self.number) != self.number:
                return
            if isinstance(box, boxes.ReplacedBox):
                return self._figure(box, place)
            place = self._enter(box, place)
        for child in box.children:
            self._visit(child, place)

    def _space(self) -> None:
        """A space is not drawn alone or at a line's end. It joins the last text, or two words would read as one."""
        if (last := self.last_text[0]) and not last.pango_layout.text.endswith(" "):
            last.pango_layout.text += " "

    def _text(self, box: Any, holder: Element) -> None:
        last, line, last_holder = self.last_text
        within = last_holder is not None and (holder is last_holder or "Link" in (holder.role, last_holder.role))
        if within and line is not self.line and not last.text.endswith(("-", "‐", "–")):
            self._space()
        self.last_text = box, self.line, holder
        self._mark(box, holder)

    def _figure(self, box: Any, place: _Place) -> None:
        figure = place.parent.add("Figure")
        left, top = box.content_box_x(), box.content_box_y()
        figure.text = _alternative(box.element, place.figure)
        figure.areas = (self._area(left, top, left + box.width, top + box.height),)
        self._mark(box, figure)
        if "data-drawing" in box.element.attrib:
            box.replacement.draw = partial(pdf_drawing.paint, box.element)

    def _enter(self, box: Any, place: _Place) -> _Place:
        html = box.element
        element = self.made.get(html) or self._make(box, place)
        if element is None:
            if html.tag == "thead":
                return replace(place, in_head=True)
            return place if isinstance(box, boxes.InlineBox) or place.block is html else replace(place, block=html)
        if element.role == "LI":
            if box.element_tag.endswith("::marker") and len(element.kids) == 1:
                element.kids.insert(0, Element("Lbl"))
            element = element.kids[0 if box.element_tag.endswith("::marker") else -1]  # type: ignore[assignment]
            assert element
        figure = html if html.tag == "figure" else place.figure
        return _Place(element, html, figure, place.in_head and element.role != "Table")

    def _make(self, box: Any, place: _Place) -> Element | None:
        html, parent = box.element, place.parent
        role = _ROLES.get(html.tag)
        if html.get("role") == "heading":
            role = _ROLES.get(f"h{html.get('aria-level')}", "H2")
        elif html.get("role") in ("presentation", "none"):
            role = None
        if role and (_PARENTS.get(role, parent.role) != parent.role or (role, parent.role) == ("Caption", "Caption")):
            role = None
        is_heading = bool(role and role[0] == "H")
        if box.bookmark_label and not is_heading:
            role = role or "Sect"
        if not role:
            return None
        if role == "Link":
            parent = self._holder(place if isinstance(box, boxes.InlineBox) else replace(place, block=html))
        element = self.made[html] = parent.add(role)
        if role in ("TH", "TD"):
            scope = {"row": "Row", "col": "Column"}.get(html.get("scope", "")[:3], "") if role == "TH" else ""
            cells = self.cells[parent]
            span = [getattr(box, name, 1) for name in ("colspan", "rowspan")]
            cells.append(_Cell(element, getattr(box, "grid_x", len(cells)), span[0], span[1], scope, place.in_head))
        elif role == "TR":
            self.tables.setdefault(parent, []).append((element, self.cells.setdefault(element, [])))
        elif role == "L":
            element.attributes = f"/O/List/ListNumbering/{'Decimal' if html.tag == 'ol' else 'Disc'}"
        elif role == "LI":
            element.add("LBody")
        elif role == "Link":
            element.text = html.get("aria-label") or html.get("title") or _words(html)
        elif box.bookmark_label and (role in _GROUPS or (is_heading and not _words(html))):
            # A bookmark that is printed nowhere is still a heading to whoever listens.
            heading = element if is_heading else element.add(f"H{min(box.style['bookmark_level'], 6)}")
            heading.text = box.bookmark_label
            self._mark(heading, heading)
        return element


def _prune(element: Element) -> bool:
    """Drops what holds nothing, but for a table's cells. Returns whether the element stays."""
    element.kids = [kid for kid in element.kids if isinstance(kid, tuple) or _prune(kid)]
    return bool(element.kids) or element.role in ("TR", "TD")


def tag(pages: list[Any]) -> Element:
    """The pages' structure. They mark their content to match when they are next written."""
    tagger = _Tagger()
    for number, page in enumerate(pages):
        tagger.read(number, page)
    for rows in tagger.tables.values():
        _finish_table(rows)
    _prune(tagger.root)
    return tagger.root
