"""The LRFD checks and details, put together as a basis."""

from collections.abc import Callable, Hashable, Iterable
from functools import cached_property, partial
from typing import Any, cast

import numpy as np

from spanbook.aashto.buckling import SYSTEM_BUCKLING_MOST_GIRDERS
from spanbook.base.arrays import Array, Real, greatest, item_at
from spanbook.base.quantities import in_words
from spanbook.design.bases import lrfd_scope as scope
from spanbook.design.bases.basis import Basis, Evaluation, Fittings
from spanbook.design.checks import fatigue, service
from spanbook.design.checks.composite_flexure import composite_flexure
from spanbook.design.checks.open_joint import with_joint_open
from spanbook.design.checks.pour import deck_pour
from spanbook.design.checks.proportions import exterior_no_weaker, proportions, web_slenderness
from spanbook.design.checks.shear import web_shear
from spanbook.design.checks.system_buckling import system_buckling
from spanbook.design.checks.unbraced_flexure import unbraced_flexure
from spanbook.design.details import reactions, summary
from spanbook.design.details.as_built import AsBuilt, build
from spanbook.design.details.bearings.assembly import Bearings
from spanbook.design.details.bearings.pads import Pads
from spanbook.design.details.described.lines import LineDetails
from spanbook.design.details.described.stiffeners import BearingStiffenerSizes
from spanbook.design.details.described.whole import Details, Diagrams, Sizes
from spanbook.design.details.detail import Detail
from spanbook.design.details.diaphragms.choice import Diaphragms
from spanbook.design.details.diaphragms.placed import PlacedDiaphragms
from spanbook.design.details.erection import Erection
from spanbook.design.details.notes import Note, NoteKind
from spanbook.design.details.part_names import DIAPHRAGMS
from spanbook.design.details.pier.connection import Pier
from spanbook.design.details.stiffeners import BearingStiffeners, bearing_loads_kip
from spanbook.design.details.studs import Studs
from spanbook.design.details.web_stiffeners import WebStiffeners, lay_out_stiffeners
from spanbook.design.model.beam_ends import BeamEnds
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.framing import framing_of
from spanbook.design.model.girders import Girders, depth_steps_ft, splices_for_rolled_ft
from spanbook.design.model.grid import Grid
from spanbook.design.model.line import Line, Part
from spanbook.design.model.line_structure import LineStructure
from spanbook.design.model.pour_grid import PourGrid
from spanbook.design.model.provisions import Provisions
from spanbook.design.model.records import Check, Record, worst_of_each
from spanbook.design.model.shared_pour import SharedPour
from spanbook.design.model.shares import kinship
from spanbook.design.model.stiffener_layout import StiffenerLayout
from spanbook.sections.composite import BarLayer


def _fatigue(line: Line, details: Callable[[Line, Part], Iterable[fatigue.FatigueDetail]]) -> Iterable[Check]:
    return (check for part in line.parts for check in fatigue.fatigue_at(line, part, details(line, part)))


def _stiffener_fatigue(line: Line, layout: StiffenerLayout | None) -> Iterable[Check]:
    return () if layout is None else _fatigue(line, partial(fatigue.web_stiffeners, layout=layout))


# Every check by name: those of each girder line, then those of the whole bridge.
LINE_CHECKS: dict[str, Callable[["Lrfd", Line], Iterable[Check]]] = {
    "composite-flexure": lambda _, line: composite_flexure(line),
    "unbraced-flexure": lambda own, line: unbraced_flexure(line, own.bars),
    "service-bottom": lambda _, line: service.service_sagging(line, "bottom"),
    "service-top": lambda _, line: service.service_sagging(line, "top"),
    "service-hogging": lambda own, line: service.service_hogging(line, own.bars),
    "pour": lambda _, line: deck_pour(line),
    "fatigue-connection-plates": lambda _, line: _fatigue(line, fatigue.connection_plates),
    "fatigue-stiffeners": lambda own, line: _stiffener_fatigue(line, own.stiffener_layout),
    "fatigue-base-metal": lambda _, line: _fatigue(line, fatigue.base_metal),
    "fatigue-cover-plates": lambda _, line: _fatigue(line, fatigue.cover_plate_ends),
    "shear": lambda own, line: web_shear(line, own.stiffener_layout),
    "deflection": lambda _, line: service.deflection(line),
}
BRIDGE_CHECKS: dict[str, Callable[["Lrfd"], Iterable[Check]]] = {
    "pier": lambda own: own.pier.feasibility() if own.connected and own.pier else (),
    "system-buckling": lambda own: (
        system_buckling(*own.both_lines) if own.bridge.girders <= SYSTEM_BUCKLING_MOST_GIRDERS else ()
    ),
    "web-slenderness": lambda own: (check for lines, _ in own.alike for check in web_slenderness(lines[0])),
    "proportions": lambda own: (check for lines, _ in own.alike for check in proportions(lines[0])),
    "exterior-no-weaker": lambda own: exterior_no_weaker(own.girders),
    "studs": lambda own: own.studs.feasibility() if own.studs else (),
}
# Parts of those above, that need no station.
PARTIAL_CHECKS: dict[str, Callable[["Lrfd"], Iterable[Check]]] = {
    "stud-room": lambda own: [Studs(own.lines, {}).room_for_strength()] if own.connected else ()
}
OPEN_JOINT = "open-joint"


class Lrfd(Evaluation):
    def __init__(self, provisions: Provisions, girders: Girders, grid: Grid | None) -> None:
        super().__init__(girders, grid)
        self._provisions, self._light_lines = provisions, dict[str, Line]()
        # A screen, which has a grid of its own, takes diaphragms at the least that they can weigh.
        self._is_screen = grid is not None
        self.lines: list[Line] = [self._line(position) for position in self.bridge.positions]
        self.connected: bool = self.bridge.rules.composite and "connection" not in self.bridge.assumptions.method.omit

    def _light_line(self, position: str) -> Line:
        if position not in self._light_lines:
            self._light_lines[position] = Line(LineStructure(self._provisions, self.girders, position, self.grid))
        return self._light_lines[position]

    def _line(self, position: str) -> Line:
        line = self._light_line(position)
        return line if self._is_screen else line.carrying(self.diaphragms.plf, self._shared_pour)

    @cached_property
    def _shared_pour(self) -> SharedPour:
        exterior = self._light_line("exterior").carrying(self.diaphragms.plf)
        interior = self._light_line("interior").carrying(self.diaphragms.plf)
        return SharedPour(PourGrid(self.girders.decks, exterior.bare, interior.bare), self.diaphragms.inertia_in4)

    @cached_property
    def diaphragms(self) -> Diaphragms:
        return Diaphragms([self._light_line(position) for position in ("interior", "exterior")])

    @cached_property
    def both_lines(self) -> list[Line]:
        """Interior and exterior, whichever are being checked."""
        own = {line.position: line for line in self.lines}
        return [own.get(position) or self._line(position) for position in ("interior", "exterior")]

    @property
    def alike(self) -> list[tuple[list[Line], Array]]:
        """The lines that have one girder, and how many of it the bridge has."""
        count = self.girders.decks.girders
        if self.girders.lighter_interior is None or len(self.lines) == 1:
            return [(self.lines, count)]
        return [(self.lines[:1], count - 2), (self.lines[1:], np.full_like(count, 2))]

    @cached_property
    def _pads(self) -> Pads:
        return Pads(self.lines)

    @cached_property
    def bearings(self) -> Bearings:
        return Bearings(self._pads, self._bearing_stiffeners)

    @cached_property
    def pier(self) -> Pier | None:
        return Pier(self.lines, self._pads) if self.bridge.has_piers and self.bridge.rules.composite else None

    def bars(self, line: Line, part: Part) -> tuple[BarLayer, ...]:
        acting = self.pier and line.composite_over_piers and self.pier.bands[line.position]
        return acting.bars.layers(part.pier_width_in) if acting else ()

    @cached_property
    def studs(self) -> Studs | None:
        return Studs(self.lines, self.pier.bands if self.pier else {}) if self.connected else None

    @cached_property
    def stiffener_layout(self) -> StiffenerLayout | None:
        return lay_out_stiffeners(self.lines) if self.girders.stiffened else None

    @cached_property
    def _bearing_stiffeners(self) -> list[BearingStiffeners]:
        """Lines of one girder have one size, even in a batch where other candidates' lines differ."""
        loads_kip = {line: bearing_loads_kip(line) for line in self.lines}
        shared_kip, same = greatest(loads_kip.values()), self.girders.lines_are_alike
        return [
            BearingStiffeners(line, np.where(same, shared_kip, loads_kip[line]), count, self.diaphragms.plate)
            for (line, *_), count in self.alike
        ]

    @cached_property
    def _web_stiffeners(self) -> WebStiffeners | None:
        layout = self.stiffener_layout
        return WebStiffeners(self.lines, layout) if layout and layout.per_girder.any() else None

    @cached_property
    def placed_diaphragms(self) -> PlacedDiaphragms:
        return PlacedDiaphragms(self.diaphragms, self._bearing_stiffeners)

    # Each of the next three is None where the bridge lacks the detail, or the assumptions leave it out.

    @property
    def _designed_pier(self) -> Pier | None:
        return self.pier if self.connected else None

    @property
    def _designed_bearings(self) -> Bearings | None:
        return None if "connection" in self.bridge.assumptions.method.omit else self.bearings

    @cached_property
    def _erection(self) -> Erection | None:
        if "construction" in self.bridge.assumptions.method.omit:
            return None
        pier = self._designed_pier
        return Erection(self.lines, pier.is_welded) if pier else Erection(self.lines)

    @cached_property
    def _designed(self) -> list[Detail]:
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
    def _as_provided(self) -> list[Check]:
        return [*self._open_joint, *(check for detail in self._designed for check in detail.as_provided())]

    def named_checks(self, names: Iterable[str]) -> Iterable[Check]:
        """With `OPEN_JOINT` among them, those of each line come again with a joint open; the grid needs the piers."""
        for line in self.lines:
            own = (check for name in names if name in LINE_CHECKS for check in LINE_CHECKS[name](self, line))
            if OPEN_JOINT in names and self.connected:
                shut = list(own)
                yield from (*shut, *with_joint_open(line, shut))
            else:
                yield from own
        for name in (name for name in names if name not in (*LINE_CHECKS, OPEN_JOINT)):
            yield from (BRIDGE_CHECKS | PARTIAL_CHECKS)[name](self)

    def _checks(self) -> Iterable[Check]:
        return [*self._joint_shut, *(check.where_failing() for check in self._open_joint)]

    @cached_property
    def _joint_shut(self) -> list[Check]:
        return list(self.named_checks([*LINE_CHECKS, *BRIDGE_CHECKS]))

    @cached_property
    def _open_joint(self) -> list[Check]:
        lines = self.lines if self.connected else ()
        return [check for line in lines for check in with_joint_open(line, self._joint_shut)]

    @cached_property
    def parts_lb(self) -> dict[str, Array]:
        """The steel of every detail: a column for each part, by name."""
        found: dict[str, Array] = {}
        for detail in self._designed:
            found |= {name: found.get(name, 0.0) + lb for name, lb in detail.parts_lb.items()}
        return found

    @cached_property
    def _abutment_seat_in(self) -> Array:
        """The length of a sole plate at an abutment, or the owner's bearing length where bearings are omitted."""
        if "connection" in self.bridge.assumptions.method.omit:
            return np.array([[self.bridge.assumptions.framing.bearing_length_in]])
        return self._pads.terms["L_sole"][:, self._pads.seats["abutment"][:1]]

    @cached_property
    def _beam_ends(self) -> BeamEnds[Array]:
        """A beam ends flush with its sole plate at an abutment, and at the side of the gap at a pier."""
        owner = self.bridge.assumptions
        if not self.bridge.made_continuous:
            gap_in = offset_in = np.zeros((1, 1))
        elif self.pier and self.connected:
            gap_in = self.pier.gap_in
            offset_in = self.pier.bearing_offset_in
        else:
            gap_in = np.array([[owner.pier.gap_in]])
            offset_in = np.maximum(owner.pier.bearing_offset_in, (gap_in + owner.framing.bearing_length_in) / 2)
        return BeamEnds(self._abutment_seat_in / 2, gap_in / 2, offset_in)

    def beam_ends(self, row: int) -> BeamEnds[float]:
        ends = self._beam_ends
        columns_in = ends.past_abutment_in, ends.short_of_pier_in, ends.pier_bearing_offset_in
        return BeamEnds(*(float(item_at(column_in, row, 0)) for column_in in columns_in))

    @cached_property
    def beam_ends_lb(self) -> Array:
        """How much more the girders weigh as cut than between centerlines, as a column. It may be negative."""
        total_lb = np.zeros((len(self.girders), 1))
        for girder, lines in ((self.girders.exterior, 2), (self.girders.interior, self.girders.decks.girders - 2)):
            added_ft = self._beam_ends.added_by_section_ft(self.bridge, girder)
            for steel, length_ft in zip(girder.sections, added_ft, strict=True):
                total_lb = total_lb + lines * length_ft * steel.weight_plf
        return total_lb

    def as_built(self, row: int) -> AsBuilt:
        """Every real girder and diaphragm of one candidate."""
        lines = {line.position: line for line in (*self.both_lines, *self.lines)}
        # Where one set of bearing stiffeners serves every line, it is both the first and the last.
        stiffened_supports = {
            "interior": self._bearing_stiffeners[0].needed[row].tolist(),
            "exterior": self._bearing_stiffeners[-1].needed[row].tolist(),
        }
        transverse_ft = self.stiffener_layout.listed_stations_ft(row) if self.stiffener_layout else []
        return build(lines, row, self.beam_ends(row), stiffened_supports, transverse_ft)

    @cached_property
    def stud_count(self) -> Real:
        return self.girders.decks.girders * self.studs.per_girder[:, None] if self.studs else 0.0

    @cached_property
    def pier_bars_lb(self) -> Real:
        return self.pier.bars_lb if self.pier and self.connected else 0.0

    def fittings(self, row: int) -> Fittings:
        def own(figure: Real) -> float:
            return item_at(figure, row, 0)

        parts_lb, pier = {name: own(lb) for name, lb in self.parts_lb.items()}, self.connected and self.pier
        return Fittings(
            own(self.stud_count),
            item_at(self.diaphragms.count, row, 0),
            sum(parts_lb.values()) - parts_lb[DIAPHRAGMS],
            own(self.pier_bars_lb),
            own(pier.zone_ft) if pier else 0.0,
            own(pier.concrete_cy) if pier else 0.0,
            tuple((name, round(lb, 4)) for name, lb in parts_lb.items() if lb),
            own(self.diaphragms.length_ft),
        )

    def stiffener_panels_in(self, row: int) -> list[float]:
        return self.stiffener_layout.longest_span_panels_in(row) if self.stiffener_layout else []

    def _stiffeners_by_line(self, row: int) -> dict[str, BearingStiffenerSizes]:
        pairs = zip(self.alike, self._bearing_stiffeners, strict=True)
        return {line.position: own.describe(row) for (lines, _), own in pairs for line in lines}

    def _all_bearing_stiffeners(self, row: int) -> BearingStiffenerSizes:
        """The heavier size of bearing stiffener, with the number and weight of all of them."""
        sizes = [stiffeners.describe(row) for stiffeners in self._bearing_stiffeners]
        return {
            **max(sizes, key=lambda size: size["weight_lb"]),
            "plates": sum(size["plates"] for size in sizes),
            "weight_lb": sum(size["weight_lb"] for size in sizes),
        }

    def sizes(self, row: int) -> Sizes:
        return {
            "studs": self.studs.describe(row) if self.studs else None,
            "diaphragms": self.placed_diaphragms.describe(row),
            "transverse_stiffeners": self._web_stiffeners.describe(row) if self._web_stiffeners else None,
            "pier": self._designed_pier.describe(row) if self._designed_pier else None,
            "bearings": self._designed_bearings.describe(row) if self._designed_bearings else None,
            "erection": self._erection.describe(row) if self._erection else None,
            "bearing_stiffeners": self._all_bearing_stiffeners(row),
            "stiffener_panels_in": self.stiffener_panels_in(row),
        }

    def details(self, row: int) -> Details:
        stiffeners = self._stiffeners_by_line(row)
        sizes = self.sizes(row)
        built = self.as_built(row)
        girders: dict[str, LineDetails] = {}
        for line in self.lines:
            girders[line.position] = {
                **summary.line_details(line, self.bars, row),
                "bearing_stiffeners": stiffeners[line.position],
                "splices_ft": built.first_in(line.position).splices_ft,
            }
        details = cast(Details, {"girders": girders, **sizes})
        details["diaphragms"]["bays"] = built.listed_bays()
        details["framing"] = built.listed()
        details["supports"] = reactions.whole_reactions(self.both_lines[0], self.both_lines[1], row)
        details["rating"] = summary.rating(self.checks + self._as_provided, row)
        return details

    def failures(self, row: int) -> list[str]:
        return [note.text for detail in self._designed for note in detail.failures(row)]

    def detail_records(self, row: int) -> list[Record]:
        return worst_of_each(self._as_provided, row)

    def diagrams(self, row: int) -> Diagrams:
        return {line.position: summary.line_diagrams(line, row) for line in self.lines}

    @cached_property
    def _live_deflections_in(self) -> list[float]:
        return np.hstack([service.live_deflection(line)[1]["Delta"] for line in self.lines]).max(axis=1).tolist()

    def live_deflection_in(self, row: int) -> float | None:
        return self._live_deflections_in[row]

    @cached_property
    def _uplift(self) -> list[Any]:
        return np.any([reactions.least_reactions_kip(line) < 0 for line in self.lines], axis=0).tolist()

    def uplift_at_ft(self, row: int) -> list[float]:
        lifting = zip(self.bridge.supports_ft, self._uplift[row], strict=True) if self.bridge.has_piers else ()
        return [x_ft for x_ft, lifts in lifting if lifts]

    def notes(self, row: int) -> list[Note]:
        found, owner = [], self.bridge.assumptions
        if lifting := self.uplift_at_ft(row):
            places = in_words([f"{x_ft:g}" for x_ft in lifting])
            text = f"UPLIFT at {places} ft under strength loads: each support there needs a hold-down."
            found.append(Note(text, NoteKind.UPLIFT))
        if self.bridge.poured_continuous and any(
            (reactions.least_pour_reactions_kip(line)[row] < 0).any() for line in self.lines
        ):
            found.append(
                Note("Wet deck on one span can lift the bare girder off a support: order the pour, or hold it down.")
            )
        if self.studs and self.studs.per_row[row, 0] > owner.studs.per_row:
            found.append(Note(f"Rows of the usual {owner.studs.per_row} studs would be too close; these have more."))
        if any(splices_for_rolled_ft(line.girder, self.bridge) for line in self.lines):
            found.append(
                Note(
                    "Each change of rolled shape within the continuous steel is taken as a field splice, not designed."
                )
            )
        if steps_ft := sorted({at for line in self.lines for at in depth_steps_ft(line.girder, row)}):
            found.append(
                Note(
                    f"The bottom flanges do not meet at {', '.join(f'{at:g}' for at in steps_ft)} ft, where the depth "
                    "changes; the detail that carries their force across the step is not designed."
                )
            )
        return found + [note for detail in self._designed for note in (*detail.notes(row), *detail.failures(row))]


def _batch_key(bridge: Bridge) -> Hashable:
    """Bridges can share a batch where the same rules distribute their load and their bays are braced alike."""
    plan = framing_of(bridge)
    return kinship(bridge), plan.outer_bays, plan.inner_bays, plan.stagger_ft, plan.every_brace


def lrfd_basis(name: str, title: str, provisions: Provisions) -> Basis:
    texts = scope.checked, scope.not_checked, scope.notes
    return Basis(name, title, partial(Lrfd, provisions), scope.refuse, *texts, True, True, _batch_key)
