"""The layout of a sheet of details: two halves, one over the other, each a row of views or a table."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from spanbook.publish.batches import batches
from spanbook.publish.plans.sheet import Sheet
from spanbook.publish.plans.view import UnscaledView, View, fitted

HALF_WIDTH_IN = 15.3  # on paper

_VIEW_HEIGHT_IN = 3.98  # above a title and one line of remarks
_CELL_PADDING_IN = 0.15  # both sides together
_REMARK_LINE_IN = 0.17
_REMARK_CHARACTERS_PER_IN = 15


class Cell(NamedTuple):
    """A view and the width of paper that it is given."""

    view: View
    width_in: float


class Half(NamedTuple):
    """The upper or lower half of a sheet."""

    topics: Sequence[str]  # for the sheet's title
    cells: Sequence[Cell] = ()
    table: str = ""  # the macro of plan_sheets.html.j2 that follows the views, if any
    table_values: object = None


def fitted_cell(name: str, title: str, width_in: float, draw: Callable[[View], None]) -> Cell:
    """A view at the largest scale that fits a cell of that width, with room under it for its remark."""
    unscaled = [UnscaledView(name, title, draw)]
    room_width_in = width_in - _CELL_PADDING_IN
    view = fitted(unscaled, (room_width_in, _VIEW_HEIGHT_IN))[0]
    further_lines = len(f"Scale {view.scale_text}. {view.remark}") // (_REMARK_CHARACTERS_PER_IN * width_in)
    if further_lines:
        view = fitted(unscaled, (room_width_in, _VIEW_HEIGHT_IN - further_lines * _REMARK_LINE_IN))[0]
    return Cell(view, width_in)


def _title(halves: list[Half], typical: bool) -> str:
    """A sheet's title from its topics, such as "Bearings, diaphragms and stiffeners"."""
    *first_topics, last_topic = dict.fromkeys(topic for half in halves for topic in half.topics)
    title = f"{', '.join(first_topics)} and {last_topic}" if first_topics else last_topic
    return f"Typical {title}" if typical else title.capitalize()


def sheets_of(halves: list[Half], typical: bool = False) -> Iterator[Sheet]:
    """The halves in order, two to a sheet."""
    for pair in batches(halves, 2):
        layouts = [
            {"widths_in": [cell.width_in for cell in half.cells], "table": half.table, "given": half.table_values}
            for half in pair
        ]
        views = [cell.view for half in pair for cell in half.cells]
        yield Sheet(_title(pair, typical), "details", {"halves": layouts}, views, typical)
