"""The plan of the deck's longitudinal bars over a pier, in their bands.

The girders run across the page. The origin is where the pier's centerline meets the deck's first edge, and y runs
across the deck. A skew moves everything to the right by `slope` times its y.
"""

import math
from typing import NamedTuple

from spanbook.publish.plans import sizes
from spanbook.publish.plans.callouts import Callout, draw_callouts
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import View

_STOCK_BAR_IN = 720.0
_GIRDER_SHOWN = 1.08  # the length of girder drawn each way from the pier, as a multiple of the bars' reach
_BAR_FROM_BAND_EDGE_IN = 12

# Gaps on paper.
_BETWEEN_LAPPED_BARS_PT = 2.5
_BAND_DIMENSION_PT = 10
_LAP_DIMENSION_PT = 14
_CUTOFF_DIMENSION_PT = 8
_PIER_LABEL_PT = 22
_CALLOUTS_PT = 16


class _Strip(NamedTuple):
    """One band's place on the deck, between two values of y."""

    position: str
    band: sizes.Band
    near: float
    far: float


def _strips(bands: dict[str, sizes.Band]) -> list[_Strip]:
    """The bands from one edge of the deck to the other: exterior, interior and exterior again, or only one."""
    positions = list(bands)
    strips = []
    near = 0.0
    for position in positions + positions[:-1]:
        far = near + 12 * bands[position]["band_width_ft"]
        strips.append(_Strip(position, bands[position], near, far))
        near = far
    return strips


def _bar_y(subject: Subject, strip: _Strip) -> float:
    """Where a band's one bar is drawn, away from the girders' centerlines."""
    if strip.position == "interior":  # a quarter of a bay past the band's middle
        half_bay = 12 * subject.bridge.spacing_ft / 2
        return (strip.near + strip.far + half_bay) / 2
    # In an exterior band, just inside the edge that is nearer the middle of the deck.
    deck_middle = 12 * subject.bridge.width_ft / 2
    beside_edges = (strip.far - _BAR_FROM_BAND_EDGE_IN, strip.near + _BAR_FROM_BAND_EDGE_IN)
    return min(beside_edges, key=lambda y: abs(y - deck_middle))


def _lap_end(reach: float) -> float:
    """How far past the pier the first of two lapped bars is drawn. `reach` is from the pier to a cutoff.

    The bar runs halfway to the far cutoff, or as far as a stock bar goes; but at least an eighth of the way.
    """
    stock_bar_end = _STOCK_BAR_IN - reach
    return max(min(reach / 2, stock_bar_end), reach / 8)


def _draw_strip(view: View, subject: Subject, strip: _Strip, slope: float) -> Callout:
    """Draws one band and one lapped bar in it, with their dimensions. Returns the bar's callout."""
    band = strip.band
    reach = 12 * band["bar_reach_ft"]
    shown = _GIRDER_SHOWN * reach
    corners = [(-reach, strip.near), (reach, strip.near), (reach, strip.far), (-reach, strip.far)]
    # The two layers are used here for their two tints.
    view.polygon("BEARINGS" if strip.position == "interior" else "CONCRETE", *((x + slope * y, y) for x, y in corners))

    bar_y = _bar_y(subject, strip)
    second_bar_y = bar_y + view.pt(_BETWEEN_LAPPED_BARS_PT)
    pier_x = slope * bar_y
    lap_end = pier_x + _lap_end(reach)
    lap_start = lap_end - band["bar_lap_in"]
    view.line("REBAR", (pier_x - reach, bar_y), (lap_end, bar_y))
    view.line("REBAR", (lap_start, second_bar_y), (pier_x + reach, second_bar_y))

    near_corner = (slope * strip.near - shown, strip.near)
    far_corner = (slope * strip.far - shown, strip.far)
    view.dimension_up(near_corner, far_corner, -shown - view.pt(_BAND_DIMENSION_PT), subject.mark(sizes.BAND_WIDTH))
    if strip.near == 0:  # the lap is dimensioned once, at the lower edge of the deck
        lap = f"{subject.size(sizes.BAR_LAP, band)} lap"
        view.dimension_across((lap_start, bar_y), (lap_end, bar_y), -view.pt(_LAP_DIMENSION_PT), lap)
    words = f"{strip.position.capitalize()} band:\n{subject.size(sizes.PIER_BARS, band)}"
    return Callout((pier_x + 0.9 * reach, second_bar_y), words)


def deck_bars(subject: Subject, view: View) -> None:
    """Draws the bands of bars over one pier from above, with one bar in each."""
    bands = sizes.bands(subject.pier)
    any_band = next(iter(bands.values()))  # all have the same reach
    reach = 12 * any_band["bar_reach_ft"]
    shown = _GIRDER_SHOWN * reach
    width = 12 * subject.bridge.width_ft
    slope = math.tan(math.radians(subject.bridge.rules.skew_deg))

    callouts = []
    for strip in _strips(bands):
        callouts.append(_draw_strip(view, subject, strip, slope))
    for y in subject.girder_offsets:
        view.line("CENTERLINES", (slope * y - shown, y), (slope * y + shown, y))
    pier_x = slope * width  # at the far edge of the deck
    view.line("CENTERLINES", (0, 0), (pier_x, width))
    cutoff_y = width + view.pt(_CUTOFF_DIMENSION_PT)
    for start in (pier_x - reach, pier_x):
        view.dimension_across((start, width), (start + reach, width), cutoff_y, subject.mark(sizes.BAR_CUTOFF))
    view.text((pier_x, width + view.pt(_PIER_LABEL_PT)), "CL pier")
    draw_callouts(view, pier_x + shown + view.pt(_CALLOUTS_PT), callouts)

    view.remark = "One bar of each band is drawn. Lap only where a bar must be spliced, on alternate sides of the pier."
    if subject.lettered or 2 * any_band["bar_reach_ft"] > min(subject.bridge.spans_ft):
        view.remark += " Bars that meet run through; stop them at the deck’s end."
    listed = "; ".join(f"{position} {subject.size(sizes.PIER_BARS, band)}" for position, band in bands.items())
    cutoff = subject.size(sizes.BAR_CUTOFF, any_band)
    view.description = f"{view.title}: {listed}; cut off {cutoff} each side of the pier."
