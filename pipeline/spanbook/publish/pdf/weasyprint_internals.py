"""All that tagging needs of WeasyPrint's insides, which are not public. No other module may reach into them.

There are two needs: to read the boxes of a laid-out page, and to put our own marks around what is painted. Any release
of WeasyPrint may break either. `self_test.py` finds out, and printing then falls back on WeasyPrint's own tags.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from weasyprint.formatting_structure import boxes

from spanbook.publish.pdf.pages import PT_PER_PX, Rectangle

_BEGIN_ARTIFACT = b"/Artifact BMC"
_END_MARK = b"EMC"


class LayoutBox:
    """A box of a laid-out page: a block, a line, a run of text or an image."""

    __slots__ = ("_box",)

    def __init__(self, box: Any) -> None:
        self._box = getattr(box, "_box", box)  # a positioned box stands behind a placeholder

    def children(self) -> list["LayoutBox"]:
        """The boxes directly inside this one."""
        return [LayoutBox(child) for child in self._box.children]

    def text_boxes(self) -> list["LayoutBox"]:
        """The runs of text inside this box, at any depth."""
        return [LayoutBox(box) for box in self._box.descendants() if isinstance(box, boxes.TextBox)]

    @property
    def html(self) -> Any:
        """The ElementTree element that the box was made from, or None."""
        return self._box.element

    @property
    def is_text(self) -> bool:
        return isinstance(self._box, boxes.TextBox)

    @property
    def is_line(self) -> bool:
        return isinstance(self._box, boxes.LineBox)

    @property
    def is_inline(self) -> bool:
        return isinstance(self._box, boxes.InlineBox)

    @property
    def is_image(self) -> bool:
        return isinstance(self._box, boxes.ReplacedBox)

    @property
    def is_in_page_margin(self) -> bool:
        """Whether the box is a running head or foot."""
        return isinstance(self._box, boxes.MarginBox)

    @property
    def is_in_top_margin(self) -> bool:
        """Whether a box in the page's margin is a running head."""
        return self._box.at_keyword.startswith("@top")

    @property
    def is_generated(self) -> bool:
        """Whether CSS made the box, with a pseudo-element such as ::before."""
        return "::" in self._box.element_tag

    @property
    def is_list_marker(self) -> bool:
        """Whether the box is a list item's bullet or number."""
        return self._box.element_tag.endswith("::marker")

    @property
    def is_visible(self) -> bool:
        return self._box.style["visibility"] == "visible"

    @property
    def is_fixed(self) -> bool:
        """Whether CSS repeats the box on every page."""
        return self._box.style["position"] == "fixed"

    @property
    def text(self) -> str:
        """The words of a run of text."""
        return self._box.text

    @property
    def bookmark_label(self) -> str:
        """The label of the bookmark that CSS gives the box, or "" if it has none."""
        return self._box.bookmark_label or ""

    @property
    def bookmark_level(self) -> int:
        return self._box.style["bookmark_level"]

    @property
    def column(self) -> int | None:
        """A table cell's first column, from 0. None if CSS does not lay the box out as a cell."""
        return getattr(self._box, "grid_x", None)

    @property
    def column_span(self) -> int:
        return getattr(self._box, "colspan", 1)

    @property
    def row_span(self) -> int:
        return getattr(self._box, "rowspan", 1)

    def end_with_space(self) -> None:
        """Makes a run of text end with a space when it is painted."""
        layout = self._box.pango_layout
        if not layout.text.endswith(" "):
            layout.text += " "


class InternalLink(NamedTuple):
    """The clickable part of a link within the document."""

    html: Any  # the ElementTree element
    target: str
    rectangle: Rectangle


class LayoutPage:
    """A laid-out page, and the marks that are to go around its content."""

    def __init__(self, page: Any) -> None:
        self._page = page
        self._openings: dict[object, bytes] = {}  # the PDF operator that begins each mark, by WeasyPrint's box

    def boxes(self) -> list[LayoutBox]:
        """The page's outermost boxes: its body, and its running heads and feet."""
        return LayoutBox(self._page._page_box).children()

    def internal_links(self) -> list[InternalLink]:
        """The page's links to anchors. One that wraps, or holds other boxes, comes once for each box."""
        links = []
        for kind, target, edges_px, box in self._page.links:
            if kind == "internal":
                links.append(InternalLink(box.element, target, self._rectangle(*edges_px)))
        return links

    def rectangle_of(self, image: LayoutBox) -> Rectangle:
        """Where an image lies on the page."""
        box = image._box
        left_px = box.content_box_x()
        top_px = box.content_box_y()
        return self._rectangle(left_px, top_px, left_px + box.width, top_px + box.height)

    def _rectangle(self, left_px: float, top_px: float, right_px: float, bottom_px: float) -> Rectangle:
        """A rectangle from WeasyPrint's edges, which are measured down from the top of the page."""
        height_px = self._page.height
        return Rectangle(
            left=left_px * PT_PER_PX,
            bottom=(height_px - bottom_px) * PT_PER_PX,
            right=right_px * PT_PER_PX,
            top=(height_px - top_px) * PT_PER_PX,
        )

    def mark(self, box: LayoutBox, opening: bytes) -> None:
        """Asks for a mark around a run of text or an image. `opening` is the PDF operator that begins it."""
        self._openings[box._box] = opening

    def mark_nothing(self, opening: bytes) -> None:
        """Asks for an empty mark, for a tag that has nothing printed."""
        self._openings[object()] = opening

    def paint_with_marks(self) -> None:
        """Makes the page put in its marks when its document is next written."""
        self._page.paint = self._paint

    def _paint(self, stream: Any, scale: float = 1) -> None:
        # The page gets its own method back. That leaves no reference cycle, so its boxes are freed without a sweep.
        del self._page.paint
        with _Marker(stream, self._openings).installed():
            self._page.paint(stream, scale)


class _Marker:
    """Stands in for the methods with which a page's content stream marks what is painted.

    Whatever is painted without a mark of its own becomes an artifact, which a screen reader passes over.
    """

    def __init__(self, stream: Any, openings: dict[object, bytes]) -> None:
        self._stream = stream
        self._operators: list[bytes] = stream.stream
        self._unused_openings = dict(openings)
        self._is_inside_mark = False
        self._boxes_in_group: list[object] = []
        self._usual_add_group = stream.add_group
        self._usual_draw_x_object = stream.draw_x_object

    @contextmanager
    def installed(self) -> Iterator[None]:
        """Takes over this one stream's marking while a page is painted."""
        stand_ins = {
            "marked": self._marked,
            "artifact": self._marked,
            "add_group": self._add_group,
            "draw_x_object": self._draw_group,
        }
        for name, stand_in in stand_ins.items():
            setattr(self._stream, name, stand_in)
        yield
        for name in stand_ins:
            delattr(self._stream, name)
        # The structure tree refers to every mark, so even one with nothing painted in it must be on the page.
        for opening in self._unused_openings.values():
            self._operators += [opening, _END_MARK]

    @contextmanager
    def _marked(self, box: object = None, _role: str = "") -> Iterator[None]:
        """Puts a box's mark around what is painted meanwhile. Marks do not nest: the outermost holds."""
        if self._is_inside_mark:
            yield
            return
        self._is_inside_mark = True
        self._operators.append(self._unused_openings.pop(box, _BEGIN_ARTIFACT))
        yield
        self._operators.append(_END_MARK)
        self._is_inside_mark = False

    def _add_group(self, *area: float) -> Any:
        """A stream apart from the page's, such as a translucent box is painted on. It only notes what it paints."""
        group = self._usual_add_group(*area)
        group.marked = self._note_box_in_group
        return group

    @contextmanager
    def _note_box_in_group(self, box: object, _role: str) -> Iterator[None]:
        """Stands in for a group's marking. It writes no mark, but keeps the box for `_draw_group`."""
        self._boxes_in_group.append(box)
        yield

    def _draw_group(self, name: str) -> None:
        """Puts a group on the page. It is drawn whole, so it takes the mark of its first content."""
        marked_boxes = (box for box in self._boxes_in_group if box in self._unused_openings)
        with self._marked(next(marked_boxes, None)):
            self._usual_draw_x_object(name)
        self._boxes_in_group.clear()
