"""A short cut for the table cells that hold a few words on one line, which are most of a book.

WeasyPrint lays out the first such cell of each style and width. The rest copy its line, and share one Pango layout.
The pages come out the same. Only a document that is given our `Fonts` takes the short cut.
"""

from collections.abc import Iterable
from copy import copy
from typing import Any

from weasyprint.formatting_structure.boxes import TableCellBox, TextBox
from weasyprint.layout import block, inline
from weasyprint.text.fonts import FontConfiguration
from weasyprint.text.line_break import Layout, line_size

_PLAIN = {"direction": "ltr", "letter_spacing": "normal", "word_spacing": 0, "overflow_wrap": "normal"}


class _SharedLayout(Layout):  # type: ignore[misc]
    """Copies hold different text for one Pango layout, which stays set up."""

    def reactivate(self, _style: Any) -> None:
        self.set_text(self.text)

    def deactivate(self) -> None:
        pass


class _Model:
    """A line as WeasyPrint laid it out."""

    def __init__(self, line: Any, style: Any) -> None:
        self.style = style  # held, so that no other style can take the id that this model is kept under
        self.line, self.text = line.copy(), line.children[0].copy()
        self.drop = self.text.position_y - line.position_y
        self.layout, self.widths = _SharedLayout(self.text.style), dict[str, float]()

    def line_like(self, context: Any, box: Any, cell: Any, top: float) -> Any:
        """None if the words need more than the one line."""
        (words,) = box.children
        if (width := self.widths.get(words.text)) is None:
            self.layout.set_text(words.text)
            width, height = line_size(self.layout.get_first_line()[0], words.style)
            width = self.widths[words.text] = width if height == self.text.height else float("inf")  # another font
        if width > cell.width:
            return None
        line, text = self.line.copy(), self.text.copy()
        line.element = text.element = box.element
        line.width = text.width = width
        line.position_x = text.position_x = cell.content_box_x() + inline.text_align(context, line, cell.width, True)
        line.position_y, text.position_y, line.children = top, top + self.drop, [text]
        text.pango_layout = copy(self.layout)
        text.text = text.pango_layout.text = words.text
        return line


class Fonts(FontConfiguration):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self.models: dict[int, _Model] = {}  # by the identity of a style, so they last for one document


def _is_simple(context: Any, box: Any, cell: Any) -> bool:
    if not isinstance(cell, TableCellBox) or len(box.children) != 1 or context.excluded_shapes:
        return False
    words = box.children[0]
    return isinstance(words, TextBox) and words.text.isprintable() and words.text == words.text.strip() != ""


def _lines(context: Any, box: Any, top: float, bottom: float, skip: Any, cell: Any, *more: Any) -> Iterable[Any]:
    """As `iter_line_boxes`, whose last two arguments are the styles of a first letter and a first line."""
    usual = inline.iter_line_boxes(context, box, top, bottom, skip, cell, *more)
    if not isinstance(context.font_config, Fonts) or skip or any(more[-2:]) or not _is_simple(context, box, cell):
        return usual
    if model := context.font_config.models.get(id(box.style)):
        line = model.line_like(context, box, cell, top)
        return iter([(line, None)]) if line else usual
    lines, style = list(usual), box.style
    plain = all(style[name] == value for name, value in _PLAIN.items()) and "justify" not in style["text_align_all"]
    plain &= box.text_overflow == "clip" and not style["text_indent"].value
    if plain and len(lines) == 1 and lines[0][0].children:
        context.font_config.models[id(style)] = _Model(lines[0][0], style)
    return iter(lines)


block.iter_line_boxes = _lines
