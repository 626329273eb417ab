"""The chosen diaphragms as they stand in the bridge, where some ends bolt to bearing stiffeners: sizes and notes."""

from collections.abc import Iterable
from functools import cached_property

from spanbook.aashto import bolts
from spanbook.base.arrays import Array, item_at
from spanbook.design.details.described.diaphragms import (
    BoltSizes,
    ConnectionPlateSizes,
    DiaphragmCut,
    DiaphragmSizes,
    FrameSizes,
)
from spanbook.design.details.detail import Detail
from spanbook.design.details.diaphragms import rules
from spanbook.design.details.diaphragms.choice import Diaphragms
from spanbook.design.details.diaphragms.connection_checks import plate_weld_terms
from spanbook.design.details.diaphragms.forces import intermediate_skew_deg
from spanbook.design.details.diaphragms.kits import (
    EDGE_IN,
    END_GAP_IN,
    GUSSET_IN,
    PITCH_IN,
    Gusset,
    clip_in,
    frame,
    strut_centers_in,
)
from spanbook.design.details.notes import Note, NoteKind
from spanbook.design.details.stiffeners import BearingStiffeners
from spanbook.design.model.framing import framing_of
from spanbook.design.model.records import Check, Rule
from spanbook.sections.members import Member

_KIND_BY_FIRST_LETTER = {"C": "channel", "M": "channel", "W": "beam", "L": "k-frame"}  # of an AISC shape; M is for MC


def _gusset_sides_in(gusset: Gusset, row: int) -> list[float]:
    return [item_at(gusset.width_in, row, 0), item_at(gusset.height_in, row, 0)]


class PlacedDiaphragms(Detail):
    """The diaphragms with their plates and bolts. The last of `stiffeners` is that of the exterior girders."""

    def __init__(self, diaphragms: Diaphragms, stiffeners: list[BearingStiffeners]) -> None:
        self._diaphragms = diaphragms
        self._kits = diaphragms.kits
        self._opening = diaphragms.opening
        # Every plate of a pair of bearing stiffeners takes a diaphragm, but for the outer plate of an exterior girder.
        outer_plates = 2 * stiffeners[-1].pairs_per_girder
        self._ends_on_stiffeners = sum(one_size.plates for one_size in stiffeners) - outer_plates  # by candidate

    def as_provided(self) -> Iterable[Check]:
        """The checks of the chosen kits."""
        return self._diaphragms.checks

    @cached_property
    def parts_lb(self) -> dict[str, Array]:
        """The weight of the diaphragms, their connection plates and their bolts."""
        return self._diaphragms.weigh(self._ends_on_stiffeners[:, None])

    def _member(self, row: int) -> Member:
        return self._diaphragms.members[self._kits.member[row, 0]]

    def notes(self, row: int) -> list[Note]:
        """A note where the owner's member is known only by its weight and depth."""
        if self._diaphragms.is_section_known:
            return []
        text = (
            f"The {self._member(row).shape} diaphragms are not in the catalog as given, so only their depth is "
            "checked; their plates and bolts are weighed at usual sizes, and they share the pour as if rigid."
        )
        return [Note(text)]

    def _advice(self, failing: list[Rule]) -> str:
        if self._diaphragms.is_named:
            return 'Set framing.diaphragm = "auto", with no weight or depth, to have them chosen.'
        if rules.FIT in failing:
            return "No listed shape suits a web this shallow; design them separately."
        if failing == [rules.STIFFNESS]:
            return "The girders are too flexible as a unit: add diaphragms, lateral bracing or a shore for the pour."
        return "Use more diaphragms, or design the bracing separately."

    def failures(self, row: int) -> list[Note]:
        """A note that names the rules that the kit fails, if any, and says what to do."""
        failing = list(dict.fromkeys(check.rule for check in self._diaphragms.failing_checks(row)))
        if not failing:
            return []
        which = f"The owner's {self._member(row).shape}" if self._diaphragms.is_named else "The best in the catalog"
        reasons = ", ".join(rule.id.removeprefix("diaphragm-").replace("-", " ") for rule in failing)
        text = f"DIAPHRAGMS FAIL. {which} fails for {reasons} (Art. 6.7.4). {self._advice(failing)}"
        book_text = "DIAPHRAGMS FAIL where § is shown, and need a design of their own."
        return [Note(text, NoteKind.FAILING_DETAIL, book_text)]

    def _describe_cut(self, row: int, count: int, skew_deg: float, cos_skew: float, weight_lb: Array) -> DiaphragmCut:
        """The diaphragms of one skew. `weight_lb` is a column, of the weight of one."""
        cut: DiaphragmCut = {
            "count": count,
            "skew_deg": skew_deg,
            "centres_in": 12 * self._diaphragms.line.decks.bridge_of(row).spacing_ft / cos_skew,
            "length_in": item_at(self._diaphragms.cut_length_in(cos_skew), row, 0),
            "weight_lb": item_at(weight_lb, row, 0),
        }
        if self._member(row).is_angle:
            parts = frame(self._kits, self._opening, self._diaphragms.trial.clear_in(cos_skew))
            cut["strut_in"] = item_at(parts.strut_in, row, 0)
            cut["diagonal_in"] = item_at(parts.diagonal_in, row, 0)
            cut["setback_in"] = item_at(parts.setback_in, row, 0)
            cut["top_gusset_in"] = _gusset_sides_in(parts.top_gusset, row)
            cut["bottom_gusset_in"] = _gusset_sides_in(parts.bottom_gusset, row)
            cut["middle_gusset_in"] = _gusset_sides_in(parts.middle_gusset, row)
        return cut

    def _describe_frame(self, row: int) -> FrameSizes:
        return {
            "strut_centres_in": item_at(strut_centers_in(self._kits, self._opening), row, 0),
            "gusset_in": GUSSET_IN,
            "lap_in": self._member(row).depth_in,
            "weld_in": item_at(self._kits.angle_weld_in, row, 0),
        }

    @cached_property
    def _plate_weld_in(self) -> Array:
        """The leg of a connection plate's fillets. A kit whose forces are not checked has the least that is allowed."""
        for check in self._diaphragms.checks:
            if check.rule is rules.WELD:
                return check.terms["t_weld"]
        return plate_weld_terms(self._kits, self._opening, flange_kip=0.0)["t_weld"]

    def _describe_plate(self, row: int, diaphragms: int) -> ConnectionPlateSizes:
        ends_on_stiffeners = int(self._ends_on_stiffeners[row])
        return {
            "width_in": item_at(self._kits.plate_width_in, row, 0),
            "thickness_in": item_at(self._kits.plate_in, row, 0),
            "height_in": item_at(self._opening.most_web_in, row, 0),
            "clip_in": item_at(clip_in(self._opening), row, 0),
            "weld_in": item_at(self._plate_weld_in, row, 0),
            "count": 2 * diaphragms - ends_on_stiffeners,
            "on_bearing_stiffeners": ends_on_stiffeners,
        }

    def _describe_bolts(self, row: int, diaphragms: int) -> BoltSizes:
        return {
            "grade": bolts.GRADE,
            "diameter_in": bolts.DIAMETER_IN,
            "hole_in": bolts.HOLE_IN,
            "surface_class": "B",
            "rows": item_at(self._kits.rows, row, 0),
            "columns": item_at(self._kits.columns, row, 0),
            "groups_per_end": 2 if self._member(row).is_angle else 1,
            "pitch_in": PITCH_IN,
            "edge_in": EDGE_IN,
            "from_web_in": END_GAP_IN + EDGE_IN,
            "count": diaphragms * item_at(self._kits.bolts, row, 0),
        }

    def describe(self, row: int) -> DiaphragmSizes:
        """The member, its lengths as cut, and its plates and bolts."""
        diaphragms = self._diaphragms
        trial = diaphragms.trial
        member = self._member(row)
        bridge = diaphragms.line.decks.bridge_of(row)
        is_known = diaphragms.is_section_known
        series = member.shape[0]
        depth_in = item_at(trial.depth_in, row, 0)
        count = item_at(diaphragms.count, row, 0)
        at_supports = (bridge.girders - 1) * framing_of(bridge).support_lines
        return {
            "shape": member.shape,
            "kind": _KIND_BY_FIRST_LETTER.get(series, "beam") if is_known else "unknown",
            "named": diaphragms.is_named,
            "checked": is_known,
            "passes": not diaphragms.failing_checks(row),
            "depth_in": depth_in,
            "weight_plf": member.weight_plf,
            "section": {
                "depth_in": member.depth_in,
                "web_thickness_in": member.web_thickness_in,
                "flange_width_in": member.flange_width_in,
                "flange_thickness_in": member.flange_thickness_in,
            },
            "below_top_flange_in": (item_at(self._opening.least_web_in, row, 0) - depth_in) / 2,
            "end_gap_in": END_GAP_IN,
            "flange_cut_in": item_at(self._kits.plate_width_in, row, 0) if is_known and series == "W" else 0.0,
            "frame": self._describe_frame(row) if member.is_angle else None,
            "count": count,
            "intermediate": self._describe_cut(
                row,
                count - at_supports,
                intermediate_skew_deg(bridge),
                trial.intermediate_cos_skew,
                trial.intermediate_lb,
            ),
            "support": self._describe_cut(
                row, at_supports, bridge.rules.skew_deg, trial.support_cos_skew, trial.support_lb
            ),
            "plate": self._describe_plate(row, count),
            "bolts": self._describe_bolts(row, count),
            "steel_lb": self.steel_lb(row),
        }
