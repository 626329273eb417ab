"""The girder lines of an LRFD evaluation, the details that are sized for them, and what those weigh.

Each detail is sized when it is first asked for, so a screen pays only for those that its checks read. Diaphragms come
first: they are chosen on lines that carry the least that diaphragms can weigh, and the lines that are checked then
carry the chosen ones. A figure described as a column has a row for each candidate.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array, Real, greatest, item_at
from spanbook.design.bases.basis import Evaluation, Fittings
from spanbook.design.details.bearings.assembly import Bearings
from spanbook.design.details.bearings.pads import Pads
from spanbook.design.details.detail import Detail
from spanbook.design.details.diaphragms.choice import Diaphragms
from spanbook.design.details.diaphragms.placed import PlacedDiaphragms
from spanbook.design.details.erection import Erection
from spanbook.design.details.part_names import DIAPHRAGMS
from spanbook.design.details.pier.connection import Pier
from spanbook.design.details.stiffeners import BearingStiffeners, bearing_loads_kip
from spanbook.design.details.studs import Studs
from spanbook.design.details.web_stiffeners import WebStiffeners, lay_out_stiffeners
from spanbook.design.model.beam_ends import BeamEnds
from spanbook.design.model.girders import Girders
from spanbook.design.model.grid import Grid
from spanbook.design.model.line import Line, Part
from spanbook.design.model.line_structure import LineStructure
from spanbook.design.model.pour_grid import PourGrid
from spanbook.design.model.provisions import Provisions
from spanbook.design.model.shared_pour import SharedPour
from spanbook.design.model.stiffener_layout import StiffenerLayout
from spanbook.sections.composite import BarLayer


class LinesOfOneGirder(NamedTuple):
    """The checked lines that are built of the same girder, and a column of how many such girders the bridge has."""

    lines: list[Line]
    girder_count: Array


class DetailedGirders(Evaluation):
    """A batch of candidates with their lines and details. `Lrfd` adds the checks and the reports."""

    def __init__(self, provisions: Provisions, girders: Girders, grid: Grid | None) -> None:
        super().__init__(girders, grid)
        self._provisions = provisions
        self._light_lines: dict[str, Line] = {}
        self._is_screen = grid is not None  # only a screen has a grid of its own
        self._omitted = self.bridge.assumptions.method.omit
        # Whether studs, and the connection at any pier, are designed.
        self.designs_connection: bool = self.bridge.rules.composite and "connection" not in self._omitted
        self.lines: list[Line] = [self._line(position) for position in self.bridge.positions]

    def _light_line(self, position: str) -> Line:
        """The line in a position, with diaphragms at the least that they can weigh."""
        if position not in self._light_lines:
            self._light_lines[position] = Line(LineStructure(self._provisions, self.girders, position, self.grid))
        return self._light_lines[position]

    def _line(self, position: str) -> Line:
        """The line to check in a position, with its diaphragms and its share of the pour. A screen's stays light."""
        line = self._light_line(position)
        return line if self._is_screen else line.carrying(self.diaphragms.plf, self._shared_pour)

    @cached_property
    def diaphragms(self) -> Diaphragms:
        """Each candidate's diaphragms."""
        return Diaphragms([self._light_line(position) for position in ("interior", "exterior")])

    @cached_property
    def _shared_pour(self) -> SharedPour:
        exterior = self._light_line("exterior").carrying(self.diaphragms.plf)
        interior = self._light_line("interior").carrying(self.diaphragms.plf)
        return SharedPour(PourGrid(self.girders.decks, exterior.bare, interior.bare), self.diaphragms.inertia_in4)

    @cached_property
    def both_lines(self) -> list[Line]:
        """The interior and the exterior line, even if only one is being checked."""
        checked = {line.position: line for line in self.lines}
        return [checked.get(position) or self._line(position) for position in ("interior", "exterior")]

    @property
    def lines_by_girder(self) -> list[LinesOfOneGirder]:
        """The checked lines together, if they are of one girder; or else the interior line, then the exterior."""
        girder_count = self.girders.decks.girders
        if self.girders.lighter_interior is None or len(self.lines) == 1:
            return [LinesOfOneGirder(self.lines, girder_count)]
        interior, exterior = self.lines
        return [
            LinesOfOneGirder([interior], girder_count - 2),
            LinesOfOneGirder([exterior], np.full_like(girder_count, 2)),
        ]

    @cached_property
    def _pads(self) -> Pads:
        return Pads(self.lines)

    @cached_property
    def bearings(self) -> Bearings:
        """Each candidate's bearings."""
        return Bearings(self._pads, self._bearing_stiffeners)

    @cached_property
    def pier(self) -> Pier | None:
        """The deck bars and any connection at the piers; None without piers or a composite deck."""
        return Pier(self.lines, self._pads) if self.bridge.has_piers and self.bridge.rules.composite else None

    def bars(self, line: Line, part: Part) -> tuple[BarLayer, ...]:
        """The layers of deck bars that act with one part of a line in negative moment."""
        if self.pier is None or not line.composite_over_piers:
            return ()
        band = self.pier.bands[line.position]
        return band.bars.layers(part.pier_width_in) if band else ()

    @cached_property
    def studs(self) -> Studs | None:
        """Each candidate's studs; None where they are not designed."""
        if not self.designs_connection:
            return None
        return Studs(self.lines, self.pier.bands if self.pier else {})

    @cached_property
    def stiffener_layout(self) -> StiffenerLayout | None:
        """Where the transverse stiffeners stand; None for unstiffened webs."""
        return lay_out_stiffeners(self.lines) if self.girders.stiffened else None

    @cached_property
    def _web_stiffeners(self) -> WebStiffeners | None:
        layout = self.stiffener_layout
        return WebStiffeners(self.lines, layout) if layout and layout.per_girder.any() else None

    @cached_property
    def _bearing_stiffeners(self) -> list[BearingStiffeners]:
        """The bearing stiffeners of each of `lines_by_girder`.

        A candidate with one girder on both lines has one size, even in a batch where other candidates' lines differ.
        """
        loads_kip = {line: bearing_loads_kip(line) for line in self.lines}
        on_any_line_kip = greatest(loads_kip.values())
        stiffeners = []
        for lines, girder_count in self.lines_by_girder:
            load_kip = np.where(self.girders.lines_are_alike, on_any_line_kip, loads_kip[lines[0]])
            stiffeners.append(BearingStiffeners(lines[0], load_kip, girder_count, self.diaphragms.plate))
        return stiffeners

    @cached_property
    def placed_diaphragms(self) -> PlacedDiaphragms:
        """The diaphragms, once it is known which of their ends bolt to a bearing stiffener."""
        return PlacedDiaphragms(self.diaphragms, self._bearing_stiffeners)

    # Each of the next three is None where the bridge lacks the detail, or the assumptions leave it out.

    @property
    def _designed_pier(self) -> Pier | None:
        return self.pier if self.designs_connection else None

    @property
    def _designed_bearings(self) -> Bearings | None:
        return None if "connection" in self._omitted else self.bearings

    @cached_property
    def _erection(self) -> Erection | None:
        if "construction" in self._omitted:
            return None
        pier = self._designed_pier
        return Erection(self.lines, pier.is_welded) if pier else Erection(self.lines)

    @cached_property
    def _designed(self) -> list[Detail]:
        """Every detail that is designed. Each adds to the calculation, the notes and the take-off."""
        details = (
            self.studs,
            self.placed_diaphragms,
            self._web_stiffeners,
            self._designed_pier,
            self._designed_bearings,
            self._erection,
            *self._bearing_stiffeners,
        )
        return [detail for detail in details if detail]

    @cached_property
    def parts_lb(self) -> dict[str, Array]:
        """The steel of every detail: a column for each part, by name."""
        parts_lb: dict[str, Array] = {}
        for detail in self._designed:
            for name, weight_lb in detail.parts_lb.items():
                parts_lb[name] = parts_lb.get(name, 0.0) + weight_lb
        return parts_lb

    @cached_property
    def _abutment_seat_in(self) -> Array:
        """The length of a sole plate at an abutment, or the owner's bearing length where bearings are omitted."""
        if "connection" in self._omitted:
            return np.array([[self.bridge.assumptions.framing.bearing_length_in]])
        return self._pads.terms["L_sole"][:, self._pads.seats["abutment"][:1]]

    @cached_property
    def _beam_ends(self) -> BeamEnds[Array]:
        """A beam ends flush with its sole plate at an abutment, and at the side of the gap at a pier."""
        assumptions = self.bridge.assumptions
        if not self.bridge.made_continuous:
            gap_in = np.zeros((1, 1))
            offset_in = np.zeros((1, 1))
        elif self._designed_pier:
            gap_in = self._designed_pier.gap_in
            offset_in = self._designed_pier.bearing_offset_in
        else:
            gap_in = np.array([[assumptions.pier.gap_in]])
            least_offset_in = (gap_in + assumptions.framing.bearing_length_in) / 2
            offset_in = np.maximum(assumptions.pier.bearing_offset_in, least_offset_in)
        return BeamEnds(self._abutment_seat_in / 2, gap_in / 2, offset_in)

    def beam_ends(self, row: int) -> BeamEnds[float]:
        """Where one candidate's steel stops at the abutments and the piers."""
        ends = self._beam_ends
        return BeamEnds(
            past_abutment_in=float(item_at(ends.past_abutment_in, row, 0)),
            short_of_pier_in=float(item_at(ends.short_of_pier_in, row, 0)),
            pier_bearing_offset_in=float(item_at(ends.pier_bearing_offset_in, row, 0)),
        )

    @cached_property
    def beam_ends_lb(self) -> Array:
        """How much more the girders weigh as cut than between centerlines, as a column. It may be negative."""
        girders = self.girders
        total_lb = np.zeros((len(girders), 1))
        for girder, girder_count in ((girders.exterior, 2), (girders.interior, girders.decks.girders - 2)):
            added_ft = self._beam_ends.added_by_section_ft(self.bridge, girder)
            for steel, length_ft in zip(girder.sections, added_ft, strict=True):
                total_lb = total_lb + girder_count * length_ft * steel.weight_plf
        return total_lb

    @cached_property
    def stud_count(self) -> Real:
        """The studs on the whole bridge, as a column."""
        return self.girders.decks.girders * self.studs.per_girder[:, None] if self.studs else 0.0

    @cached_property
    def pier_bars_lb(self) -> Real:
        """The deck bars added over the piers, as a column."""
        return self._designed_pier.bars_lb if self._designed_pier else 0.0

    def fittings(self, row: int) -> Fittings:
        """What one candidate needs besides its girders."""
        parts_lb = {name: item_at(weight_lb, row, 0) for name, weight_lb in self.parts_lb.items()}
        pier = self._designed_pier
        return Fittings(
            studs=item_at(self.stud_count, row, 0),
            diaphragms=item_at(self.diaphragms.count, row, 0),
            plates_lb=sum(parts_lb.values()) - parts_lb[DIAPHRAGMS],
            pier_bars_lb=item_at(self.pier_bars_lb, row, 0),
            pier_bars_ft=item_at(pier.zone_ft, row, 0) if pier else 0.0,
            pier_concrete_cy=item_at(pier.concrete_cy, row, 0) if pier else 0.0,
            parts=tuple((name, round(weight_lb, 4)) for name, weight_lb in parts_lb.items() if weight_lb),
            diaphragms_ft=item_at(self.diaphragms.length_ft, row, 0),
        )
