"""Notes and weld symbols in a column to the right of a drawing, each with a leader to what it names."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from spanbook.publish.drawing import Point
from spanbook.publish.label_spacing import spread
from spanbook.publish.plans.view import HALF_CAPITAL_PT, LINE_PT, View, text_width_pt

# The spacing of callouts, which allows each two lines of text.
_APART_PT = 2 * LINE_PT + 3
_APART_WITH_WELDS_PT = 2 * LINE_PT + 8

# A leader runs from a square dot to a bend, then level to its end. Both are measured left from the column.
_DOT_PT = 1.6
_LEADER_BEND_PT = 10
_LEADER_END_PT = 3

# A weld symbol.
_TRIANGLE_PT = 7  # each leg
_ROOM_AROUND_SIZE_PT = 5
_SIZE_TO_TRIANGLE_PT = 3
_SIZE_BASELINE_UNDER_PT = -9  # from the reference line
_SIZE_BASELINE_OVER_PT = 3
_TRIANGLE_TO_TAIL = 1.7  # in legs, from the triangle's upright
_FLAGPOLE_PT = 12
_FLAG_WIDTH_PT = 7
_FLAG_HEIGHT_PT = 5


class Fillet(NamedTuple):
    """A fillet weld's symbol."""

    size: str
    words: str  # in its tail
    both_sides: bool = True
    field: bool = False  # made in the field, and so flagged


class Callout(NamedTuple):
    """Words of one or two lines, or a weld symbol, and the point that its leader touches."""

    at: Point
    label: str | Fillet


def _draw_field_flag(view: View, x: float, y: float) -> None:
    """Draws the flag of a field weld, whose pole stands on (x, y)."""
    top = y + view.pt(_FLAGPOLE_PT)
    tip = (x + view.pt(_FLAG_WIDTH_PT), top - view.pt(_FLAG_HEIGHT_PT / 2))
    view.line("TEXT", (x, y), (x, top))
    view.solid("TEXT", (x, top), tip, (x, top - view.pt(_FLAG_HEIGHT_PT)))


def _draw_fillet(view: View, x: float, y: float, weld: Fillet) -> float:
    """Draws a weld symbol whose reference line runs right from (x, y). Returns the x at which its words start."""
    leg = view.pt(_TRIANGLE_PT)
    size = weld.size.replace('"', "")
    upright_x = x + view.pt(text_width_pt(size) + _ROOM_AROUND_SIZE_PT)
    tail_x = upright_x + _TRIANGLE_TO_TAIL * leg
    view.line("TEXT", (x - view.pt(_LEADER_END_PT), y), (tail_x, y))
    view.line("TEXT", (tail_x + leg / 2, y + leg / 2), (tail_x, y), (tail_x + leg / 2, y - leg / 2))

    def draw_triangle_and_size(apex_y: float, baseline_pt: float) -> None:
        view.line("TEXT", (upright_x, y), (upright_x, apex_y), (upright_x + leg, y))
        view.text((upright_x - view.pt(_SIZE_TO_TRIANGLE_PT), y + view.pt(baseline_pt)), size, "end")

    draw_triangle_and_size(y - leg, _SIZE_BASELINE_UNDER_PT)  # the arrow side
    if weld.both_sides:
        draw_triangle_and_size(y + leg, _SIZE_BASELINE_OVER_PT)
    if weld.field:
        _draw_field_flag(view, x - view.pt(_LEADER_BEND_PT), y)
    return tail_x + leg


def _draw_leader(view: View, at: Point, x: float, y: float) -> None:
    """Draws a leader from a dot on the point `at` to the callout that starts at (x, y)."""
    point = view.pt(1)
    view.line("TEXT", at, (x - _LEADER_BEND_PT * point, y), (x - _LEADER_END_PT * point, y))
    dot = view.pt(_DOT_PT)
    view.box("TEXT", at[0] - dot / 2, at[1] - dot / 2, dot, dot)


def draw_callouts(view: View, x: float, callouts: Sequence[Callout]) -> None:
    """Draws callouts in a column that starts at `x`, each as nearly level with its point as the others allow."""
    lowest_first = sorted(callouts, key=lambda callout: callout.at[1])
    has_welds = any(isinstance(callout.label, Fillet) for callout in callouts)
    apart = view.pt(_APART_WITH_WELDS_PT if has_welds else _APART_PT)
    levels = spread([callout.at[1] for callout in lowest_first], apart, -math.inf, math.inf)
    for (at, label), y in zip(lowest_first, levels, strict=True):
        _draw_leader(view, at, x, y)
        if isinstance(label, Fillet):
            words_x = _draw_fillet(view, x, y, label)
            words = label.words
        else:
            words_x = x
            words = label
        for index, line in enumerate(words.split("\n")):
            view.text((words_x, y - view.pt(HALF_CAPITAL_PT + index * LINE_PT)), line, "start")
