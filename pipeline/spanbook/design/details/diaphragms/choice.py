"""Diaphragms: the lightest kit that passes, one size for a bridge, and where each stands."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np

from spanbook.aashto import bolts, bracing
from spanbook.base.arrays import Array, Real, greatest, greatest_across, item_at, least, take_rows
from spanbook.design.checks.pour_loads import pour_cases
from spanbook.design.details.diaphragms import forces
from spanbook.design.details.diaphragms import kits as layout
from spanbook.design.details.diaphragms.checks import FIT, STIFFNESS, WELD, Trial, clip_in
from spanbook.design.details.diaphragms.kits import Kits, Opening
from spanbook.design.details.notes import Note, NoteKind
from spanbook.design.details.part_names import BOLTS, CONNECTION_PLATES, DIAPHRAGMS
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.diaphragm_choice import least_diaphragm_plf
from spanbook.design.model.framing import framing_of
from spanbook.design.model.girders import Girders
from spanbook.design.model.line import Line
from spanbook.design.model.pour_grid import PourGrid
from spanbook.design.model.records import PASSING_RATIO, Check
from spanbook.sections.steel import Plate, Steel

# What counts against a kit, in pounds: being a frame, which is more work; each failing check; having no room.
_FRAME_LB, _TOO_FLEXIBLE_LB, _FAILS_LB, _NO_ROOM_LB = 1e4, 1e5, 1e6, 1e9


def _opening(girders: Girders) -> Opening:
    steels = (*girders.exterior.sections, *girders.interior.sections)
    flanges = [(steel, flange) for steel in steels for flange in (steel.top, steel.bottom)]
    figures = (
        girders.depth_in,
        least(steel.web.width_in for steel in steels),
        greatest(steel.web.width_in for steel in steels),
        least(steel.web.thickness_in for steel in steels),
        least((flange.width_in - steel.web.thickness_in) / 2 for steel, flange in flanges),
        greatest(flange.thickness_in for _, flange in flanges),
    )
    return Opening(*(np.broadcast_to(each, (len(girders), 1)) for each in figures))


def lightest_kits(bridge: Bridge, beams: Steel) -> tuple[Array, Array]:
    """By rolled beam, whatever the loads: the least lb/ft of a diaphragm, and the least lb of its plates and bolts."""
    members, needed_in = bridge.rules.diaphragms, bracing.DEPTH_ROLLED * beams.depth_in - 1e-9
    every = layout.every_kit(members)
    deep_enough = every.frame | (every.depth_in >= np.minimum(needed_in, every.depth_in.max()))
    fastenings_lb = np.where(deep_enough, layout.fastenings_lb(every, _opening(Girders.of(bridge, beams))), np.inf)
    return least_diaphragm_plf(members, needed_in)[:, 0], fastenings_lb.min(axis=1)


def _fails(check: Check) -> Array:
    return ~(greatest_across(check.ratios) <= PASSING_RATIO)


class Diaphragms:
    """From the interior and the exterior line, which carry the least that diaphragms can weigh."""

    def __init__(self, lines: list[Line]) -> None:
        self._line = line = lines[1]
        self.bridge, self._members, self._opening = line.bridge, line.bridge.rules.diaphragms, _opening(line.girders)
        self.named, self._known = not self._members[0].standard, self._members[0].area_in2 > 0
        self._pour = forces.in_the_pour(lines)
        self._wind = [forces.wind_between_supports(line), forces.wind_at_supports(line)]
        fewest = min(line.framing.diaphragms_per_bay(bay) for bay in ("interior", "exterior"))
        self._at_supports = line.framing.support_lines / fewest
        self._grid = PourGrid(line.decks, exterior=lines[1].bare, interior=lines[0].bare)
        every = layout.every_kit(self._members)
        chosen, self._demerits_lb = self._choose(every)
        self._trial = self._tried(take_rows(every, chosen))
        self.kits: Kits = self._trial.kits
        self.plf: Array = self._trial.plf(self._at_supports)  # for each foot of girder spacing
        self.inertia_in4: Array = layout.inertia_in4(self.kits, self._opening)[:, 0]
        self.plate = Plate(self.kits.plate_width_in, self.kits.plate_in, self._trial.fy_ksi)

    def _tried(self, kits: Kits) -> Trial:
        return Trial(kits, self._opening, self._line, self._pour, self._wind)

    def _grid_moments_kipft(self, rows: Array, inertia_in4: Array) -> Array:
        """The greatest factored moment from sharing the pour, for candidates `rows` with those diaphragms."""
        factors = pour_cases(self._line)[1]
        load_factors = np.column_stack([factors["gamma_DC1"].ravel(), factors["gamma_C"].ravel()])
        return self._grid.diaphragm_moments_kipft(rows, inertia_in4, load_factors).max(axis=0)

    def _shared_kipin(self, trial: Trial, wanted: Array) -> Array:
        """That moment by kit and candidate. The grid is solved once for each member, and only where it is `wanted`."""
        _, first_kit, member_of_kit = np.unique(trial.kits.member.ravel(), return_index=True, return_inverse=True)
        member, row = np.nonzero(np.logical_or.reduceat(wanted[..., 0], first_kit))
        inertia_in4 = layout.inertia_in4(trial.kits, self._opening)[first_kit[member], row, 0]
        moments_kipft = np.zeros((len(first_kit), wanted.shape[1], 1))
        moments_kipft[member, row, 0] = self._grid_moments_kipft(row, inertia_in4)
        return 12 * moments_kipft[member_of_kit]

    def _choose(self, every: Kits) -> tuple[Array, Array]:
        shape = self._opening.depth_in.shape
        chosen, best_lb = np.full(shape, np.argmax(every.columns == layout.USUAL_COLUMNS)), np.full(shape, _NO_ROOM_LB)
        needed_in, web_in = self._line.diaphragm_depth_fraction * self._opening.depth_in, self._opening.least_web_in
        may_fit = (every.depth_in >= needed_in.min() - 1e-9) & (every.depth_in < web_in.max())
        for group in (~every.frame & (may_fit | self.named), every.frame) if self._known else ():
            if group.any() and best_lb.max() >= _FRAME_LB:
                options = np.flatnonzero(group)
                trial = self._tried(take_rows(every, options[:, None, None]))
                plf = trial.plf(self._at_supports)
                lb = (
                    trial.members_lb[0] + layout.fastenings_lb(trial.kits, self._opening) + _FRAME_LB * trial.kits.frame
                )
                for check in trial.room():
                    lb = lb + (_FAILS_LB if self.named else _NO_ROOM_LB) * _fails(check)
                could_be_best = lb < best_lb
                for check in trial.under_load(plf, self._shared_kipin(trial, could_be_best)):
                    lb = lb + (_TOO_FLEXIBLE_LB if check.rule is STIFFNESS else _FAILS_LB) * _fails(check)
                chosen = np.where(lb.min(axis=0) < best_lb, options[lb.argmin(axis=0)], chosen)
                best_lb = np.minimum(lb.min(axis=0), best_lb)
        return chosen, best_lb

    @cached_property
    def _checks(self) -> list[Check]:
        if not self._known:
            return list(self._trial.room())
        moments_kipft = self._grid_moments_kipft(np.arange(len(self.inertia_in4)), self.inertia_in4)
        return [*self._trial.room(), *self._trial.under_load(self.plf, 12 * moments_kipft[:, None])]

    def as_provided(self) -> Iterable[Check]:
        return self._checks

    @cached_property
    def count(self) -> Array:
        return self._line.decks.each(lambda bridge: framing_of(bridge).diaphragm_count)

    def _in_all(self, between_supports: Array, at_a_support: Array) -> Array:
        outer = (self._line.decks.girders - 1) * self._line.framing.support_lines
        return (self.count - outer) * between_supports + outer * at_a_support

    def _length_in(self, cosine: float) -> Array:
        return layout.clear_in(self._opening, self._trial.spacing_in, cosine) - 2 * layout.END_GAP_IN

    @cached_property
    def length_ft(self) -> Array:
        """Of them all, as cut."""
        return self._in_all(*map(self._length_in, self._trial.cosines)) / 12

    def weigh(self, on_stiffeners: Real) -> dict[str, Array]:
        """The pounds of each part, where so many ends bolt to a bearing stiffener and need no plate."""
        return {
            DIAPHRAGMS: self._in_all(*self._trial.members_lb),
            CONNECTION_PLATES: (2 * self.count - on_stiffeners) * layout.plate_lb(self.kits, self._opening),
            BOLTS: self.count * self.kits.bolts * bolts.PAY_WEIGHT_LB,
        }

    def _shape(self, row: int) -> str:
        return self._members[self.kits.member[row, 0]].shape

    @property
    def none_will_do(self) -> Array:
        """By candidate, where they are being chosen."""
        return (self._demerits_lb[:, 0] >= _TOO_FLEXIBLE_LB) & (not self.named)

    def _failing(self, row: int) -> list[Check]:
        if self._demerits_lb[row, 0] < _TOO_FLEXIBLE_LB:
            return []
        return [check for check in self._checks if check.worst[min(row, len(check.worst) - 1)] > PASSING_RATIO]

    def notes(self, row: int) -> list[Note]:
        if self._known:
            return []
        return [
            Note(
                f"The {self._shape(row)} diaphragms are not in the catalog as given, so only their depth is checked; "
                "their plates and bolts are weighed at usual sizes, and they share the pour as if rigid."
            )
        ]

    def failures(self, row: int) -> list[Note]:
        if not (failing := list(dict.fromkeys(check.rule.id for check in self._failing(row)))):
            return []
        what = ", ".join(name.removeprefix("diaphragm-").replace("-", " ") for name in failing)
        advice = "Use more diaphragms, or design the bracing separately."
        if self.named:
            advice = 'Set framing.diaphragm = "auto", with no weight or depth, to have them chosen.'
        elif FIT.id in failing:
            advice = "No listed shape suits a web this shallow; design them separately."
        elif failing == [STIFFNESS.id]:
            advice = "The girders are too flexible as a unit: add diaphragms, lateral bracing or a shore for the pour."
        whose = f"The owner's {self._shape(row)}" if self.named else "The best in the catalog"
        text = f"DIAPHRAGMS FAIL. {whose} fails for {what} (Art. 6.7.4). {advice}"
        book_text = "DIAPHRAGMS FAIL where § is shown, and need a design of their own."
        return [Note(text, NoteKind.FAILING_DETAIL, book_text)]

    def _cut(self, row: int, at_support: bool) -> dict[str, Any]:
        bridge, cosine = self._line.decks.bridge_of(row), self._trial.cosines[at_support]
        outer = (bridge.girders - 1) * framing_of(bridge).support_lines
        found = {
            "count": outer if at_support else framing_of(bridge).diaphragm_count - outer,
            "skew_deg": bridge.rules.skew_deg if at_support else forces.intermediate_skew_deg(bridge),
            "centres_in": 12 * bridge.spacing_ft / cosine,
            "length_in": item_at(self._length_in(cosine), row, 0),
            "weight_lb": item_at(self._trial.members_lb[at_support], row, 0),
        }
        if self.kits.frame[row, 0]:
            between_in = layout.clear_in(self._opening, self._trial.spacing_in, cosine)
            for name, size in layout.frame(self.kits, self._opening, between_in)._asdict().items():
                found[name] = (
                    [item_at(each, row, 0) for each in size] if isinstance(size, tuple) else item_at(size, row, 0)
                )
        return found

    def describe(self, row: int, on_stiffeners: int) -> dict[str, Any]:
        def own(figure: Any) -> Any:
            return item_at(figure, row, 0)

        kits, opening, member = self.kits, self._opening, self._members[own(self.kits.member)]
        weld = next((check.terms for check in self._checks if check.rule is WELD), self._trial.weld_terms(0.0))
        count, depth_in = own(self.count), own(self._trial.depth_in)
        frame = {"strut_centres_in": own(layout.strut_centres_in(kits, opening)), "gusset_in": layout.GUSSET_IN}
        frame |= {"lap_in": member.depth_in, "weld_in": own(kits.angle_weld_in)}
        kinds = {"C": "channel", "M": "channel", "W": "beam", "L": "k-frame"}
        return {
            "shape": member.shape,
            "kind": kinds.get(member.shape[0], "beam") if self._known else "unknown",
            "named": self.named,
            "checked": self._known,
            "passes": not self._failing(row),
            "depth_in": depth_in,
            "weight_plf": member.weight_plf,
            "section": {
                key: getattr(member, key)
                for key in ("depth_in", "web_thickness_in", "flange_width_in", "flange_thickness_in")
            },
            "below_top_flange_in": (own(opening.least_web_in) - depth_in) / 2,
            "end_gap_in": layout.END_GAP_IN,
            "flange_cut_in": own(kits.plate_width_in) if self._known and member.shape[0] == "W" else 0.0,
            "frame": frame if member.is_angle else None,
            "count": count,
            "intermediate": self._cut(row, False),
            "support": self._cut(row, True),
            "plate": {
                "width_in": own(kits.plate_width_in),
                "thickness_in": own(kits.plate_in),
                "height_in": own(opening.most_web_in),
                "clip_in": own(clip_in(opening.outstand_in)),
                "weld_in": own(weld["t_weld"]),
                "count": 2 * count - on_stiffeners,
                "on_bearing_stiffeners": on_stiffeners,
            },
            "bolts": {
                "grade": bolts.GRADE,
                "diameter_in": bolts.DIAMETER_IN,
                "hole_in": bolts.HOLE_IN,
                "surface_class": "B",
                "rows": own(kits.rows),
                "columns": own(kits.columns),
                "groups_per_end": 1 + member.is_angle,
                "pitch_in": layout.PITCH_IN,
                "edge_in": layout.EDGE_IN,
                "from_web_in": layout.END_GAP_IN + layout.EDGE_IN,
                "count": count * own(kits.bolts),
            },
        }
