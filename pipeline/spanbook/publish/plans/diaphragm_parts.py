"""The steel of one diaphragm or K-frame between two girders, looking along the bridge, with no labels.

The views of `diaphragms`, the cross-section and the stiffeners are all drawn from these parts. A K-frame is a top and
a bottom strut, and two diagonals that run from the top corners down to a gusset at the middle of the bottom strut.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from spanbook.design.details.described.diaphragms import ConnectionPlateSizes, DiaphragmCut, DiaphragmSizes
from spanbook.design.details.described.stiffeners import BearingStiffenerSizes
from spanbook.publish.drawing import Point
from spanbook.publish.plans.girder import Section
from spanbook.publish.plans.view import View


class GirderEnd(NamedTuple):
    """The girder at one end of a diaphragm."""

    x: float  # of the middle of its web
    section: Section
    inward: int  # 1 if the diaphragm is to its right, and -1 if to its left
    stiffener: BearingStiffenerSizes | None = None  # takes the place of the connection plate

    def from_web(self, distance: float) -> float:
        """The x of a point at some distance from the face of the web, toward the diaphragm."""
        return self.x + self.inward * (self.section.web.width / 2 + distance)


def draw_web_plate(view: View, end: GirderEnd, width: float, clip: float, clip_height: float) -> None:
    """Draws a connection plate or stiffener as deep as the web, with its two corners at the web clipped."""
    web = end.section.web
    corners = [
        (0, web.bottom + clip_height),
        (clip, web.bottom),
        (width, web.bottom),
        (width, web.top),
        (clip, web.top),
        (0, web.top - clip_height),
    ]
    view.polygon("PLATES", *((end.from_web(distance), y) for distance, y in corners))


@dataclass(frozen=True)
class Bay:
    """One diaphragm in its place between two girders."""

    sizes: DiaphragmSizes
    cut: DiaphragmCut  # of an intermediate diaphragm, or of one at a support
    left: GirderEnd
    right: GirderEnd

    @property
    def top(self) -> float:
        """The level of the top of the diaphragm."""
        return min(self.left.section.web.top, self.right.section.web.top) - self.sizes["below_top_flange_in"]

    @property
    def bottom(self) -> float:
        """The level of the underside of the diaphragm."""
        return self.top - self.sizes["depth_in"]

    @property
    def middle_x(self) -> float:
        """The x that is halfway between the two webs."""
        return (self.left.from_web(0) + self.right.from_web(0)) / 2

    @property
    def bolt_group_levels(self) -> list[float]:
        """The level of the middle of each group of bolts at an end: one, or for a K-frame those of its two struts."""
        middle = (self.bottom + self.top) / 2
        frame = self.sizes["frame"]
        if not frame:
            return [middle]
        return [middle - frame["strut_centres_in"] / 2, middle + frame["strut_centres_in"] / 2]

    def plate_at(self, end: GirderEnd) -> ConnectionPlateSizes | BearingStiffenerSizes:
        """The plate that the diaphragm bolts to at one end."""
        return end.stiffener or self.sizes["plate"]

    def bolt_group(self, end: GirderEnd, level: float) -> list[Point]:
        """The centers of one group of bolts, from the lowest beside the web to the highest furthest from it."""
        bolts = self.sizes["bolts"]
        pitch = bolts["pitch_in"]
        middle_row = (bolts["rows"] - 1) / 2
        return [
            (end.from_web(bolts["from_web_in"] + column * pitch), level + (row - middle_row) * pitch)
            for column in range(bolts["columns"])
            for row in range(bolts["rows"])
        ]

    def work_point(self, end: GirderEnd) -> Point:
        """The point at one end of a K-frame where the centerlines of the top strut and the diagonal meet."""
        x = end.from_web((self.sizes["plate"]["width_in"] + self.sizes["end_gap_in"]) / 2)
        return x, self.bolt_group_levels[-1]

    def _half_shown_to(self, end: GirderEnd, shown: float = math.inf) -> float:
        """The x at which the drawing of one half stops: `shown` from its web, or else the middle of the bay."""
        return end.from_web(min(shown, abs(self.middle_x - end.from_web(0))))

    def _draw_plate(self, view: View, end: GirderEnd) -> None:
        plate = self.plate_at(end)
        clip_height = plate["clip_in"]
        if end.stiffener and end.stiffener["clip_height_in"]:
            clip_height = end.stiffener["clip_height_in"]
        draw_web_plate(view, end, plate["width_in"], plate["clip_in"], clip_height)

    def _draw_member(self, view: View, stop_x: float) -> None:
        """Draws a channel or beam, with the inner faces of its flanges, from its left end as far as `stop_x`."""
        start_x = self.left.from_web(self.sizes["end_gap_in"])
        flange = self.sizes["section"]["flange_thickness_in"]
        view.box("DIAPHRAGMS", start_x, self.bottom, stop_x - start_x, self.top - self.bottom)
        for y in (self.bottom + flange, self.top - flange):
            view.line("DIAPHRAGMS", (start_x, y), (stop_x, y))

    def _draw_corner_gussets(self, view: View, end: GirderEnd) -> None:
        x = end.from_web(self.sizes["end_gap_in"])
        top_width, top_height = self.cut["top_gusset_in"]
        bottom_width, bottom_height = self.cut["bottom_gusset_in"]
        view.box("GUSSETS", x, self.top, end.inward * top_width, -top_height)
        view.box("GUSSETS", x, self.bottom, end.inward * bottom_width, bottom_height)

    def _draw_struts(self, view: View, stop_x: float | None = None) -> None:
        """Draws both struts, whole or from their left ends as far as `stop_x`."""
        leg = self.sizes["section"]["depth_in"]
        start_x = self.middle_x - self.cut["strut_in"] / 2
        length = self.cut["strut_in"] if stop_x is None else stop_x - start_x
        for level in self.bolt_group_levels:
            view.box("DIAPHRAGMS", start_x, level - leg / 2, length, leg)

    def _draw_diagonal(self, view: View, end: GirderEnd, stop_x: float) -> None:
        """Draws the diagonal from one end's work point toward the middle of the bottom strut, as far as `stop_x`."""
        x, y = self.work_point(end)
        run = self.middle_x - x
        rise = self.bolt_group_levels[0] - y
        cosine = run / math.hypot(run, rise)
        sine = rise / math.hypot(run, rise)
        # The corners are measured from the work point: along the diagonal, and to one side of it.
        start = self.cut["setback_in"]
        stop = min(start + self.cut["diagonal_in"], (stop_x - x) / cosine)
        half_leg = self.sizes["section"]["depth_in"] / 2
        corners = [(start, -half_leg), (stop, -half_leg), (stop, half_leg), (start, half_leg)]
        points = [(x + along * cosine - aside * sine, y + along * sine + aside * cosine) for along, aside in corners]
        view.polygon("DIAPHRAGMS", *points)

    def draw(self, view: View) -> None:
        """Draws the whole diaphragm and its two plates, without bolts or girders."""
        self._draw_plate(view, self.left)
        if not self.sizes["frame"]:
            self._draw_member(view, self.right.from_web(self.sizes["end_gap_in"]))
            self._draw_plate(view, self.right)
            return
        self._draw_corner_gussets(view, self.left)
        self._draw_struts(view)
        view.centered_box("GUSSETS", self.middle_x, self.bottom, *self.cut["middle_gusset_in"])
        self._draw_diagonal(view, self.left, self._half_shown_to(self.left))
        self._draw_plate(view, self.right)
        self._draw_corner_gussets(view, self.right)
        self._draw_diagonal(view, self.right, self._half_shown_to(self.right))

    def draw_left_end(self, view: View, shown: float) -> None:
        """Draws the left end of the diaphragm and its plate, broken off at `shown` from the web."""
        stop_x = self._half_shown_to(self.left, shown)
        self._draw_plate(view, self.left)
        if self.sizes["frame"]:
            self._draw_corner_gussets(view, self.left)
            self._draw_struts(view, stop_x)
            self._draw_diagonal(view, self.left, stop_x)
        else:
            self._draw_member(view, stop_x)

    def draw_bolts(self, view: View, end: GirderEnd) -> None:
        """Draws the bolt holes at one end."""
        for level in self.bolt_group_levels:
            for center in self.bolt_group(end, level):
                view.circle("BOLTS", center, self.sizes["bolts"]["hole_in"])
