"""Bearing and transverse stiffeners, on a section of their girder.

The origin is on the centerline of the web, at the underside of the deck.
"""

from spanbook.publish.plans import sizes
from spanbook.publish.plans.callouts import Callout, Fillet, draw_callouts
from spanbook.publish.plans.diaphragm_parts import GirderEnd, draw_web_plate
from spanbook.publish.plans.girder import HAIR_IN, GirderLine, Section, plate_size
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import View

_WIDTH_DIMENSION_PT = 8  # over the girder
_CLEAR_PT = 10  # from the steel to the web's dimension on the left; the callouts on the right are twice as far


def _draw(
    view: View, subject: Subject, beam: Section, stiffener: sizes.Stiffener, clip_height: float, pair: bool
) -> None:
    """Draws the girder with a stiffener on the right of its web, and for a `pair` on the left too."""
    width = stiffener["width_in"]
    clip = stiffener["clip_in"]
    web = beam.web
    right_side = GirderEnd(0, beam, inward=1)
    beam.draw_cut(view, 0)
    draw_web_plate(view, right_side, width, clip, clip_height)
    if pair:
        draw_web_plate(view, GirderEnd(0, beam, inward=-1), width, clip, clip_height)

    web_face = right_side.from_web(0)
    free_edge = right_side.from_web(width)
    width_y = beam.top + view.pt(_WIDTH_DIMENSION_PT)
    view.dimension_across((web_face, beam.top), (free_edge, beam.top), width_y, subject.mark(sizes.STIFFENER, "w"))
    clear_of_steel = max(beam.width / 2, free_edge) + view.pt(_CLEAR_PT)
    view.dimension_up((0, web.bottom), (0, web.top), -clear_of_steel, subject.if_typical("Web"))

    size = subject.size(sizes.STIFFENER, stiffener)
    weld = subject.size(sizes.STIFFENER_WELD, stiffener)
    name = "2 plates" if pair else "Plate"
    callouts = [
        Callout((web_face, web.bottom + 0.75 * web.height), Fillet(weld, "To web\nand flanges")),
        Callout((right_side.from_web(width / 2), web.bottom + web.height / 2), f"{name}\n{size}"),
        Callout((right_side.from_web(clip / 2), web.bottom + clip_height / 2), f"Clip {plate_size(clip, clip_height)}"),
    ]
    draw_callouts(view, clear_of_steel + view.pt(_CLEAR_PT), callouts)
    plates = "a pair of plates" if pair else "one plate"
    view.description = f"{view.title}: {plates} {size}, with {weld} fillet welds."


def at_bearing(subject: Subject, line: GirderLine, view: View) -> None:
    """Draws a line's pair of bearing stiffeners, on its section at the first support that needs them."""
    stiffener = line.bearing_stiffeners
    stiffened = [index for index, support in enumerate(stiffener["supports"]) if support["needed"]]
    beam = line.at(subject.supports[stiffened[0]] + HAIR_IN)
    _draw(view, subject, beam, stiffener, stiffener["clip_height_in"] or stiffener["clip_in"], pair=True)
    if subject.lettered:
        where = "where the beam table lists them"
    else:
        where = f"at support {', '.join(str(index + 1) for index in stiffened)}"
    view.remark = f"Over each bearing {where}. Finish to bear on the bottom flange. Diaphragms bolt to them."


def transverse(subject: Subject, view: View) -> None:
    """Draws one transverse stiffener, on the section of an exterior girder near the first abutment."""
    stiffener = subject.details["transverse_stiffeners"]
    assert stiffener is not None  # it is drawn only for a girder that has some
    beam = subject.lines[0].at(stiffener["from_support_in"][0])
    _draw(view, subject, beam, stiffener, stiffener["clip_in"], pair=False)
    view.remark = "On one side, and the inner side of an exterior girder. The elevations give their places."
