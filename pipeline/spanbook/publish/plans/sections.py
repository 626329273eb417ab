"""The typical section across the bridge."""

import math
from itertools import pairwise
from typing import Any

from spanbook.base.quantities import inches_text
from spanbook.publish.drawing import Point
from spanbook.publish.plans.diaphragms import End, draw_between
from spanbook.publish.plans.girder import HAIR_IN, Section
from spanbook.publish.plans.spacings import spaces_text
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import Note, View, length_text

_SKETCHED_BARRIER_IN = 32.0


Placed = tuple[float, Section]  # a girder's centreline and its section


def _draw_deck(view: View, subject: Subject, left: float, right: float, girders: list[Placed]) -> None:
    haunches = []
    for x, section in girders:
        flange = section.parts["top_flange"]
        corners = ((-1, 0.0), (-1, flange.top), (1, flange.top), (1, 0.0))
        haunches += [(min(max(x + side * flange.width / 2, left), right), y) for side, y in corners]
    view.polygon("CONCRETE", (left, 0), *haunches, (right, 0), (right, subject.deck_top), (left, subject.deck_top))


def _seen_square(cut: dict[str, Any]) -> dict[str, Any]:
    """A frame that follows the skew is foreshortened."""
    cosine = math.cos(math.radians(cut["skew_deg"]))
    return cut | {name: cut[name] * cosine for name in ("strut_in", "diagonal_in") if name in cut}


def _on_web(x: float, section: Section, height: float = 0.5) -> Point:
    web = section.web
    return x + web.width / 2, web.bottom + height * (web.top - web.bottom)


def cross_section(subject: Subject, station: float, view: View) -> None:
    bridge, lines, top = subject.bridge, subject.girder_offsets, subject.deck_top
    width, barrier = 12 * bridge.width_ft, 12 * subject.assumptions.loads.barrier_width_ft
    girders = [(x, subject.line(index).at(station)) for index, x in enumerate(lines)]
    _draw_deck(view, subject, 0, width, girders)
    own = subject.details["diaphragms"]
    for near, far in pairwise(girders):
        draw_between(view, own, _seen_square(own["intermediate"]), End(*near, 1), End(*far, -1))
    for x, section in girders:
        section.draw_cut(view, x)
    crest = top + _SKETCHED_BARRIER_IN
    if barrier:
        for edge, inward in ((0.0, barrier), (width, -barrier)):
            view.polygon("BY-ENGINEER", (edge, top), (edge, crest), (edge + 0.55 * inward, crest), (edge + inward, top))
        view.across((0, crest), (barrier, top), crest + view.pt(10), outside="end")
        view.across(
            (barrier, top), (width - barrier, top), crest + view.pt(10), f"{length_text(width - 2 * barrier)} roadway"
        )
        view.across((width - barrier, top), (width, crest), crest + view.pt(10))
    view.across((0, crest), (width, crest), crest + view.pt(28), f"{length_text(width)} out to out")
    outer, inner = girders[0][1], girders[1][1]
    below = min(outer.bottom, inner.bottom) - view.pt(22)
    first, last = (lines[0], outer.bottom), (lines[-1], outer.bottom)
    view.across((0, 0), first, below, outside="end")
    view.across(first, last, below, spaces_text(bridge.girders - 1, lines[-1] - lines[0]))
    view.across(last, (width, 0), below)
    view.up((0, 0), (0, top), -view.pt(12), inches_text(bridge.slab_in))
    haunch = " and ".join(dict.fromkeys(inches_text(-section.top) for section in (outer, inner)))
    notes: list[Note] = [
        ((width - 3, top / 2), f"Deck, f′c = {subject.assumptions.deck.fc_ksi:g} ksi\n{haunch} haunch")
    ]
    if outer.name == inner.name:
        notes.append((_on_web(*girders[-1]), f"{bridge.girders} lines: {outer.label}"))
    else:
        notes.append((_on_web(*girders[-1], 0.85), f"Exterior: {outer.label}"))
        notes.append((_on_web(*girders[-2], 0.1), f"Interior: {inner.label}"))
    notes += [((width - barrier / 4, (top + crest) / 2), "Barrier; see\nthe general notes")] * bool(barrier)
    view.callouts(width + view.pt(46), notes)  # clear of the barrier's dimension
    view.remark = f"Diaphragms {own['shape']}. The roadway plans give the cross slope."
    view.description = (
        f"{view.title}: {bridge.girders} girders at {length_text(12 * bridge.spacing_ft)} under a deck "
        f"{inches_text(top)} thick and {length_text(width)} wide."
    )
    if worn_in := subject.assumptions.deck.sacrificial_in:
        view.remark += f" Pour the deck {inches_text(worn_in)} thicker than shown, for wear."
    if deeper := [section for section in (outer, inner) if -section.top > section.haunch + HAIR_IN]:
        view.remark += f" The haunch takes up changes of top flange; the design counts {inches_text(deeper[0].haunch)}."
