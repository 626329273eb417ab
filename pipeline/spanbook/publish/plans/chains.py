"""Rows on a drawing whose labels must keep clear of each other: chains of dimensions, and plain rows of text."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

from spanbook.publish.drawing import Point
from spanbook.publish.plans.view import (
    HALF_CAPITAL_PT,
    LINE_PT,
    TEXT_OVER_LINE_PT,
    Dimension,
    Text,
    View,
    text_width_pt,
)

ChainSide = Literal["above", "below"]

_BETWEEN_LABELS_PT = 8
_TITLE_GAP_PT = 8  # from the end of a row's title to the row
_ROUNDING = 1e-9


class Link(NamedTuple):
    """One dimension of a chain, from one x to another."""

    start: float
    end: float
    words: str


class _Offsets(NamedTuple):
    """Where the parts of a chain stand, in points on paper. Up is positive."""

    line: float  # the dimension line, from the level that is dimensioned
    first_tier: float  # the baseline of the nearest text on a leader, from the dimension line
    next_tier: float  # from one tier to the next
    leader_bend: float  # from the dimension line
    leader_end: float  # from the baseline of its text


_OFFSETS_PT: dict[ChainSide, _Offsets] = {
    "above": _Offsets(line=8, first_tier=18, next_tier=LINE_PT, leader_bend=11, leader_end=-2),
    "below": _Offsets(line=-17, first_tier=-17, next_tier=-LINE_PT, leader_bend=-3, leader_end=8),
}
_CLEAR_ABOVE_PT = 15  # over a chain's line, for the text that stands on it
_CLEAR_BELOW_PT = 8  # under a chain's line, for the leaders to its tiers


def _label_width(view: View, words: str) -> float:
    """The full-size width of a label, with the space that keeps it from the next."""
    return view.pt(text_width_pt(words) + _BETWEEN_LABELS_PT)


def _side_by_side(wanted_xs: list[float], widths: list[float], left: float, right: float) -> list[float]:
    """The middles of labels in one row between `left` and `right`, each as near as it can be to where it is wanted."""
    middles = []
    # First push each label to the right, clear of the one before it.
    for x, width in zip(wanted_xs, widths, strict=True):
        middles.append(max(x, left + width / 2))
        left = middles[-1] + width / 2
    # Then push back any that have run past the right end.
    for index, width in reversed(list(enumerate(widths))):
        middles[index] = min(middles[index], right - width / 2)
        right = middles[index] - width / 2
    return middles


def draw_texts_in_a_row(view: View, y: float, labels: Sequence[tuple[float, str]]) -> None:
    """Writes (x, words) labels on the baseline `y`: each centered on its x, or moved right to clear the one before."""
    widths = [_label_width(view, words) for _, words in labels]
    middles = _side_by_side([x for x, _ in labels], widths, -math.inf, math.inf)
    for x, (_, words) in zip(middles, labels, strict=True):
        view.text((x, y), words)


def draw_row_title(view: View, title: str, left: float, line_y: float) -> None:
    """Writes the title of a row of dimensions, level with its line and ending just before `left`."""
    view.text((left - view.pt(_TITLE_GAP_PT), line_y - view.pt(HALF_CAPITAL_PT)), title, "end")


def chain_line_y(view: View, y: float, side: ChainSide) -> float:
    """The level of the line of a chain that dimensions the level `y`."""
    return y + view.pt(_OFFSETS_PT[side].line)


def _middle(link: Link) -> float:
    return (link.start + link.end) / 2


def _tiers(view: View, crowded: list[Link], left: float, right: float) -> list[list[Link]]:
    """The links whose text needs a leader, dealt in turn into as few tiers as will hold them."""
    needed_width = sum(_label_width(view, link.words) for link in crowded)
    count = min(math.ceil(needed_width / (right - left) - _ROUNDING), len(crowded))
    return [crowded[tier::count] for tier in range(count)]


def _draw_leaders(
    view: View, tiers: list[list[Link]], line_y: float, side: ChainSide, left: float, right: float
) -> dict[Link, Point]:
    """Draws a leader from the middle of each crowded link out to its tier. Returns where each link's text stands."""
    offsets = _OFFSETS_PT[side]
    bend_y = line_y + view.pt(offsets.leader_bend)
    places = {}
    for tier, links in enumerate(tiers):
        baseline = line_y + view.pt(offsets.first_tier + tier * offsets.next_tier)
        widths = [_label_width(view, link.words) for link in links]
        text_xs = _side_by_side([_middle(link) for link in links], widths, left, right)
        for link, text_x in zip(links, text_xs, strict=True):
            leader_end = (text_x, baseline + view.pt(offsets.leader_end))
            view.line("DIMENSIONS", (_middle(link), line_y), (_middle(link), bend_y), leader_end)
            places[link] = (text_x, baseline)
    return places


def draw_chain(
    view: View, links: Sequence[Link], y: float, side: ChainSide, title: str, left: float, one_tier: bool = False
) -> float:
    """Draws a row of dimensions above or below the level `y`, and returns the level at which the next row may start.

    The title, if any, ends just before `left`. Text too long for its link stands further out, on a leader: in as many
    tiers as it takes, or with `one_tier` in a single one that may run on to the right.
    """
    line_y = chain_line_y(view, y, side)
    crowded = [link for link in links if not view.text_fits(link.words, link.end - link.start)]
    right = links[-1].end
    if one_tier:
        right = max(right, left + sum(_label_width(view, link.words) for link in crowded))
    tiers = _tiers(view, crowded, left, right)
    places_on_leaders = _draw_leaders(view, tiers, line_y, side, left, right)

    for link in links:
        place_on_line = (_middle(link), line_y + view.pt(TEXT_OVER_LINE_PT))
        text = Text(places_on_leaders.get(link, place_on_line), link.words)
        view.dimensions.append(Dimension((link.start, y), (link.end, y), line_y, text, vertical=False))
    if title:
        draw_row_title(view, title, left, line_y)

    tiers_pt = LINE_PT * len(tiers)
    if side == "above":
        return line_y + view.pt(_CLEAR_ABOVE_PT + tiers_pt)
    if tiers:
        return line_y - view.pt(_CLEAR_BELOW_PT + tiers_pt)
    return line_y
