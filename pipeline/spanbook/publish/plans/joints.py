"""The joints over the piers: which differ from each other, and the steel in one as seen from the side."""

from typing import NamedTuple

from spanbook.publish.plans.girder import HAIR_IN, Section
from spanbook.publish.plans.sizes import Band, bands, is_welded
from spanbook.publish.plans.subject import Subject
from spanbook.publish.plans.view import View

_FIRST_PIER_NUMBER = 2  # the first abutment is support 1


class Joint(NamedTuple):
    """The two beam ends that meet over a pier, with their undersides level.

    Either a plate is welded under both, or each has an end plate and a filler, a block or two wedges, stands between.
    """

    back: Section
    ahead: Section
    position: str  # of the girders that have it
    band: Band
    numbers: list[int]  # of the supports that have it, or its mirror image

    @property
    def sides(self) -> list[tuple[Section, int]]:
        """Each beam end with its direction from the pier on the page: -1 for left, and 1 for right."""
        return [(self.back, -1), (self.ahead, 1)]

    @property
    def half_gap(self) -> float:
        """The distance from the pier's centerline to each beam end."""
        return self.band["gap_in"] / 2

    @property
    def bottom(self) -> float:
        """The level of the beams' undersides."""
        return self.back.bottom

    @property
    def welded(self) -> bool:
        """Whether the joint is a welded plate."""
        return is_welded(self.band)

    @property
    def has_wedges(self) -> bool:
        """Whether the filler is two wedges."""
        return self.band["compression"] == "wedges"

    @property
    def bearing_top(self) -> float:
        """The level of the top of the bearings, which is under any welded plate."""
        if self.welded:
            return self.bottom - self.band["sole_plate_thickness_in"]
        return self.bottom

    @property
    def filler_name(self) -> str:
        """What stands between the end plates, as a label."""
        return "Wedges" if self.has_wedges else "Block"

    def draw_steel(self, view: View) -> None:
        """Draws the steel that joins the beams, from the side, with the pier's centerline at x = 0."""
        if self.welded:
            self._draw_welded_plate(view)
        else:
            self._draw_end_plates_and_filler(view)

    def _draw_welded_plate(self, view: View) -> None:
        band = self.band
        view.centered_box("PLATES", 0, self.bearing_top, band["sole_plate_length_in"], band["sole_plate_thickness_in"])
        for side in (-1, 1):
            weld_length = side * band["sole_plate_weld_length_in"]
            view.box("STUDS", side * self.half_gap, self.bottom, weld_length, band["sole_plate_weld_in"])

    def _draw_end_plates_and_filler(self, view: View) -> None:
        band = self.band
        for side in (-1, 1):
            into_the_gap = -side * band["end_plate_thickness_in"]
            view.box("PLATES", side * self.half_gap, self.bottom, into_the_gap, band["end_plate_height_in"])
        y = self.bottom
        for height in (band["block_height_in"], band["web_block_height_in"]):
            if not height:
                continue
            view.centered_box("DIAPHRAGMS", 0, y, band["block_length_in"], height)
            if self.has_wedges:
                view.line("DIAPHRAGMS", (0, y), (0, y + height))
            y += height


def distinct_joints(subject: Subject) -> list[Joint]:
    """One joint for each line and pair of sections that meet at a pier. Where one beam serves all, the exterior's."""
    joints: dict[tuple[str, frozenset[str]], Joint] = {}
    band_by_position = bands(subject.pier)
    for line in subject.lines:
        position = line.name if line.name in band_by_position else next(iter(band_by_position))
        for number, x in enumerate(subject.supports[1:-1], start=_FIRST_PIER_NUMBER):
            back = line.at(x - HAIR_IN)
            ahead = line.at(x + HAIR_IN)
            key = (position, frozenset([back.name, ahead.name]))
            if key in joints:
                joints[key] = joints[key]._replace(numbers=[*joints[key].numbers, number])
            else:
                bottom = min(back.bottom, ahead.bottom)
                band = band_by_position[position]
                joints[key] = Joint(back.with_bottom(bottom), ahead.with_bottom(bottom), position, band, [number])
    return list(joints.values())
