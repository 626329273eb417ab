"""The typical section across the bridge. The origin is at the left edge of the deck, on its underside."""

import math
from itertools import pairwise
from typing import NamedTuple

from spanbook.base.quantities import inches_text
from spanbook.design.details.described.diaphragms import DiaphragmCut
from spanbook.publish.drawing import Point
from spanbook.publish.plans.callouts import Callout, draw_callouts
from spanbook.publish.plans.diaphragm_parts import Bay, GirderEnd
from spanbook.publish.plans.girder import HAIR_IN, Section
from spanbook.publish.plans.spacings import spaces_text
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import View, length_text

# The barrier is only sketched.
_BARRIER_HEIGHT_IN = 32.0
_BARRIER_TOP_OVER_BASE = 0.55  # in width

# Gaps on paper.
_ROADWAY_DIMENSION_PT = 10  # over the barriers
_WIDTH_DIMENSION_PT = 28  # over the barriers
_SPACING_DIMENSION_PT = 22  # under the girders
_SLAB_DIMENSION_PT = 12
_CALLOUTS_PT = 46  # clear of the barrier's dimension


class _Girder(NamedTuple):
    """A girder in its place under the deck."""

    x: float  # of the middle of its web
    section: Section

    def on_web(self, height_fraction: float) -> Point:
        """A point on the right face of the web, at some fraction of its height."""
        web = self.section.web
        return self.x + web.width / 2, web.bottom + height_fraction * web.height


def _draw_deck(view: View, subject: Subject, girders: list[_Girder]) -> None:
    """Draws the slab, with a haunch down to each top flange."""
    width = 12 * subject.bridge.width_ft
    haunches = []
    for girder in girders:
        flange = girder.section.parts["top_flange"]
        left = max(girder.x - flange.width / 2, 0)
        right = min(girder.x + flange.width / 2, width)
        haunches += [(left, 0.0), (left, flange.top), (right, flange.top), (right, 0.0)]
    view.polygon("CONCRETE", (0, 0), *haunches, (width, 0), (width, subject.deck_top), (0, subject.deck_top))


def _seen_square(cut: DiaphragmCut) -> DiaphragmCut:
    """A diaphragm as it is seen looking along the bridge: a K-frame that follows the skew is foreshortened."""
    if "strut_in" not in cut:
        return cut
    cosine = math.cos(math.radians(cut["skew_deg"]))
    return {**cut, "strut_in": cut["strut_in"] * cosine, "diagonal_in": cut["diagonal_in"] * cosine}


def _draw_steel(view: View, subject: Subject, girders: list[_Girder]) -> None:
    """Draws an intermediate diaphragm in every bay, and the girders."""
    diaphragms = subject.details["diaphragms"]
    cut = _seen_square(diaphragms["intermediate"])
    for left, right in pairwise(girders):
        left_end = GirderEnd(left.x, left.section, inward=1)
        right_end = GirderEnd(right.x, right.section, inward=-1)
        Bay(diaphragms, cut, left_end, right_end).draw(view)
    for girder in girders:
        girder.section.draw_cut(view, girder.x)


def _draw_barriers(view: View, subject: Subject) -> None:
    """Sketches the two barriers, and dimensions them and the roadway between them."""
    width = 12 * subject.bridge.width_ft
    base = 12 * subject.assumptions.loads.barrier_width_ft
    foot = subject.deck_top
    crest = foot + _BARRIER_HEIGHT_IN
    for edge, inward in ((0.0, base), (width, -base)):
        inner_crest = (edge + _BARRIER_TOP_OVER_BASE * inward, crest)
        view.polygon("BY-ENGINEER", (edge, foot), (edge, crest), inner_crest, (edge + inward, foot))
    y = crest + view.pt(_ROADWAY_DIMENSION_PT)
    view.dimension_across((0, crest), (base, foot), y, overflow="left")
    view.dimension_across((base, foot), (width - base, foot), y, f"{length_text(width - 2 * base)} roadway")
    view.dimension_across((width - base, foot), (width, crest), y)


def _dimension(view: View, subject: Subject, girders: list[_Girder]) -> None:
    """Dimensions the deck's width above, the overhangs and girder spacing below, and the slab at the left."""
    width = 12 * subject.bridge.width_ft
    crest = subject.deck_top + _BARRIER_HEIGHT_IN
    width_y = crest + view.pt(_WIDTH_DIMENSION_PT)
    view.dimension_across((0, crest), (width, crest), width_y, f"{length_text(width)} out to out")

    exterior_bottom = girders[0].section.bottom
    spacing_y = min(exterior_bottom, girders[1].section.bottom) - view.pt(_SPACING_DIMENSION_PT)
    first = (girders[0].x, exterior_bottom)
    last = (girders[-1].x, exterior_bottom)
    view.dimension_across((0, 0), first, spacing_y, overflow="left")
    view.dimension_across(first, last, spacing_y, spaces_text(len(girders) - 1, girders[-1].x - girders[0].x))
    view.dimension_across(last, (width, 0), spacing_y)

    slab = inches_text(subject.bridge.slab_in)
    view.dimension_up((0, 0), (0, subject.deck_top), -view.pt(_SLAB_DIMENSION_PT), slab)


def _callouts(subject: Subject, girders: list[_Girder]) -> list[Callout]:
    width = 12 * subject.bridge.width_ft
    deck_top = subject.deck_top
    exterior = girders[0].section
    interior = girders[1].section
    haunch = inches_text(-exterior.top)
    if inches_text(-interior.top) != haunch:
        haunch += f" and {inches_text(-interior.top)}"
    deck = f"Deck, f′c = {subject.assumptions.deck.fc_ksi:g} ksi\n{haunch} haunch"
    callouts = [Callout((width - 3, deck_top / 2), deck)]
    if exterior.name == interior.name:
        callouts.append(Callout(girders[-1].on_web(0.5), f"{len(girders)} lines: {exterior.label}"))
    else:
        callouts.append(Callout(girders[-1].on_web(0.85), f"Exterior: {exterior.label}"))
        callouts.append(Callout(girders[-2].on_web(0.1), f"Interior: {interior.label}"))
    barrier_base = 12 * subject.assumptions.loads.barrier_width_ft
    if barrier_base:
        crest = deck_top + _BARRIER_HEIGHT_IN
        in_barrier = (width - barrier_base / 4, (deck_top + crest) / 2)
        callouts.append(Callout(in_barrier, "Barrier; see\nthe general notes"))
    return callouts


def _remark(subject: Subject, girders: list[_Girder]) -> str:
    remark = f"Diaphragms {subject.details['diaphragms']['shape']}. The roadway plans give the cross slope."
    sacrificial_in = subject.assumptions.deck.sacrificial_in
    if sacrificial_in:
        remark += f" Pour the deck {inches_text(sacrificial_in)} thicker than shown, for wear."
    for _, section in girders[:2]:  # the exterior girder and an interior one
        drawn_haunch = -section.top
        if drawn_haunch > section.haunch + HAIR_IN:
            remark += f" The haunch takes up changes of top flange; the design counts {inches_text(section.haunch)}."
            break
    return remark


def cross_section(subject: Subject, station: float, view: View) -> None:
    """Draws the deck, barriers, girders and diaphragms, cut at a station in inches from the first abutment."""
    bridge = subject.bridge
    width = 12 * bridge.width_ft
    girders = [_Girder(x, subject.line(index).at(station)) for index, x in enumerate(subject.girder_offsets)]
    _draw_deck(view, subject, girders)
    _draw_steel(view, subject, girders)
    if subject.assumptions.loads.barrier_width_ft:
        _draw_barriers(view, subject)
    _dimension(view, subject, girders)
    draw_callouts(view, width + view.pt(_CALLOUTS_PT), _callouts(subject, girders))
    view.remark = _remark(subject, girders)
    view.description = (
        f"{view.title}: {bridge.girders} girders at {length_text(12 * bridge.spacing_ft)} under a deck "
        f"{inches_text(subject.deck_top)} thick and {length_text(width)} wide."
    )
