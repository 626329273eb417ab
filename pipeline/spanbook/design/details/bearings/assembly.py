"""A bearing as a whole: a pad between a sole plate and a masonry plate, with two shear blocks and two anchor rods."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

import numpy as np

from spanbook.base.arrays import Array, greatest, item_at
from spanbook.design.details.bearings import anchorage, sole_plate
from spanbook.design.details.bearings.pads import KINDS, Pads
from spanbook.design.details.bearings.rules import (
    ANCHORAGE_RULES,
    GAP_IN,
    HOLE_LARGER_IN,
    PAD_RULES,
    SLIP,
    SOLE_PLATE_RULES,
)
from spanbook.design.details.described.bearings import BearingSize, BearingSizes, BearingSupport
from spanbook.design.details.detail import Detail
from spanbook.design.details.notes import Note, NoteKind
from spanbook.design.details.part_names import MASONRY_PLATES, SHEAR_BLOCKS, SOLE_PLATES
from spanbook.design.details.stiffeners import BearingStiffeners
from spanbook.design.model.records import PASSING_RATIO, Case, Check, Rule, Terms
from spanbook.sections.steel import LB_PER_IN3

_SERVICE = (Case("Service I"),)
_STRONGEST_PLATE_KSI = 50.0
_SIDE_COVER_IN = 0.125  # of elastomer, over the edges of the shims
_EMBEDMENT_DIAMETERS = 12  # of an anchor rod


def _for_kind(rule: Rule, kind: str) -> Rule:
    """A rule with the kind of support in its id and title."""
    return replace(rule, id=f"{kind}-{rule.id}", title=f"{kind.capitalize()} bearing, {rule.title}")


def _at_seats(terms: Terms, seats: Array) -> Terms:
    """The terms at some of the seats. A single number holds at all of them."""
    return {name: value[..., seats] if np.ndim(value) > 0 else value for name, value in terms.items()}


def _on_line(terms: Terms, index: int) -> Terms:
    """The terms of one girder line. Only those with three axes differ from line to line."""
    return {name: value[index] if np.ndim(value) == 3 else value for name, value in terms.items()}


class Bearings(Detail):
    """One size of bearing for the abutments and one for the piers: the `pads`, with the steel above and below them.

    Terms are by girder line, candidate and seat, as in `Pads`. `stiffeners` has one entry for all the girder lines,
    or one for each.
    """

    def __init__(self, pads: Pads, stiffeners: list[BearingStiffeners]) -> None:
        self.pads = pads
        self.lines = pads.lines
        self.bridge = pads.bridge
        self._stiffeners = stiffeners

    def _stiffener_widths_in(self) -> Array:
        """The width of the bearing stiffener over each seat, or 0 where there is none."""
        by_support_in = [np.where(stiffeners.needed, stiffeners.width_in, 0.0) for stiffeners in self._stiffeners]
        return np.array(by_support_in)[..., self.pads.support]

    @cached_property
    def _sizes(self) -> Terms:
        """The pad's terms, with the forces on the steel and all its sizes. Each step reads those before it."""
        pads = self.pads
        terms = pads.terms | {"F_y": min(self.bridge.assumptions.steel.fy_ksi, _STRONGEST_PLATE_KSI)}
        terms |= anchorage.horizontal_forces(pads)
        terms["W_sole"] = sole_plate.width_in(pads)
        terms |= anchorage.sizes(pads, terms)
        terms |= sole_plate.cantilevers(pads, self._stiffener_widths_in())
        terms |= sole_plate.sizes(pads, terms)
        return terms

    @cached_property
    def _terms(self) -> Terms:
        """The sizes, with the stresses and resistances that the checks compare."""
        return self._sizes | anchorage.stresses(self._sizes) | sole_plate.stresses(self._sizes)

    def as_provided(self) -> Iterable[Check]:
        """The checks of every part, on each line at each kind of support. A bonded pad cannot slip."""
        for kind, seats in self.pads.seats.items():
            x_ft = self.pads.supports_ft[self.pads.support[seats]]
            of_kind = _at_seats(self._terms, seats)
            for index, line in enumerate(self.lines):
                terms = _on_line(of_kind, index)
                for rule in PAD_RULES:
                    yield Check(_for_kind(rule, kind), line.position, x_ft, terms, _SERVICE)
                yield Check(_for_kind(SLIP, kind), line.position, x_ft, terms, _SERVICE, applies=~terms["bonded"])
                for rule in (*SOLE_PLATE_RULES, *ANCHORAGE_RULES):
                    yield Check(_for_kind(rule, kind), line.position, x_ft, terms)

    @cached_property
    def parts_lb(self) -> dict[str, Array]:
        """The weight of the plates and blocks. Notches and holes are not deducted."""
        sizes = self._sizes
        sole_width_in = np.where(self.pads.is_fixed, sizes["W_ears"], sizes["W_sole"])
        by_seat_in3 = {
            SOLE_PLATES: sizes["L_sole"] * sole_width_in * sizes["t_sole"],
            MASONRY_PLATES: sizes["L_sole"] * sizes["W_mas"] * sizes["t_mas"],
            SHEAR_BLOCKS: 2 * sizes["l_shear"] * sizes["t_shear"] * sizes["h_shear"],
        }
        girders = self.lines[0].decks.girders
        return {
            name: girders * LB_PER_IN3 * volume_in3.sum(axis=1, keepdims=True)
            for name, volume_in3 in by_seat_in3.items()
        }

    @cached_property
    def _largest(self) -> dict[str, dict[str, list[float]]]:
        """The largest of each size and load over the lines and seats: by kind of support, term and candidate."""
        terms = self._sizes | {"R_dead": self._sizes["R_DCpad"] + self._sizes["R_DWpad"]}
        table = np.array(np.broadcast_arrays(*terms.values()), dtype=float)  # by term, line, candidate and seat
        largest = {}
        for kind, seats in self.pads.seats.items():
            by_term = table[..., seats].max(axis=(1, 3)).tolist()
            largest[kind] = dict(zip(terms, by_term, strict=True))
        return largest

    def _describe_kind(self, row: int, kind: str) -> BearingSize:
        seats = self.pads.seats[kind]
        largest = {name: by_candidate[row] for name, by_candidate in self._largest[kind].items()}
        is_in_pairs = kind == "pier" and self.bridge.made_continuous
        girders = item_at(self.lines[0].decks.girders, row, 0)
        return {
            "count": len(seats) * girders,
            "fixed_count": int(self.pads.is_fixed[seats].sum()) * girders,
            "per_girder_at_support": 2 if is_in_pairs else 1,
            "standard_size": item_at(self.pads.choice.size, row, KINDS.index(kind)) + 1,
            "passes": item_at(self.pads.choice.passes, row, KINDS.index(kind)),
            "flange_width_in": largest["b_f"],
            "pad": {
                "length_in": largest["L_pad"],
                "width_in": largest["W_pad"],
                "height_in": round(largest["h_pad"], 6),
                "layers": int(largest["n_ri"]),
                "layer_in": largest["h_ri"],
                "cover_in": largest["h_cover"],
                "side_cover_in": _SIDE_COVER_IN,
                "shims": int(largest["n_ri"]) + 1,
                "shim_in": largest["h_shim"],
                "elastomer_in": largest["h_rt"],
                "shape_factor": largest["S_i"],
            },
            "sole_plate": {
                "length_in": largest["L_sole"],
                "width_in": largest["W_sole"],
                "fixed_width_in": largest["W_ears"],
                "thickness_in": largest["t_sole"],
                "weld_in": largest["a_sole"],
                "weld_length_in": largest["L_sole"] - sole_plate.WELD_SHORTER_IN,
            },
            "shear_blocks": {
                "per_bearing": 2,
                "length_in": largest["l_shear"],
                "thickness_in": largest["t_shear"],
                "height_in": largest["h_shear"],
                "weld_in": largest["a_shear"],
                "gap_in": GAP_IN,
            },
            "masonry_plate": {
                "length_in": largest["L_sole"],
                "width_in": largest["W_mas"],
                "thickness_in": largest["t_mas"],
                "pad_bonded": bool(largest["bonded"]),
            },
            "anchor_rods": {
                "per_bearing": 2,
                "diameter_in": largest["d_rod"],
                "fu_ksi": largest["F_urod"],
                "gauge_in": largest["g_rod"],
                "embedment_in": _EMBEDMENT_DIAMETERS * largest["d_rod"],
                "hole_in": largest["d_rod"] + HOLE_LARGER_IN,
                "slot_in": None,
                "shear_kip": largest["H_usole"] / 2,
                "tension_kip": largest["T_urod"],
            },
            "dead_kip": largest["R_dead"],
            "live_kip": largest["R_LLpad"],
            "service_kip": largest["sigma_s"] * largest["L_pad"] * largest["W_pad"],
            "strength_kip": largest["R_upad"],
            "horizontal_kip": largest["H_usole"],
            "movement_in": largest["Delta_pad"],
            "rotation_rad": largest["theta_pad"],
            "compression_in": largest["eps_pad"] * largest["h_rt"],
        }

    def _describe_supports(self) -> list[BearingSupport]:
        pads = self.pads
        supports: list[BearingSupport] = []
        for support, x_ft in enumerate(self.bridge.supports_ft):
            seat = pads.support.tolist().index(support)  # two seats on one pier move alike
            supports.append(
                {
                    "x_ft": x_ft,
                    "kind": KINDS[pads.kind[seat]],
                    "fixed": support == pads.fixed_support,
                    "movement_in": float(pads.terms["Delta_pad"][seat]),
                }
            )
        return supports

    def describe(self, row: int) -> BearingSizes:
        """The bearing at each kind of support, and the movement at each support."""
        settings = self.pads.settings
        return {
            "temperatures_f": [settings.coldest_f, settings.hottest_f],
            "shear_modulus_ksi": settings.shear_modulus_ksi,
            "supports": self._describe_supports(),
            "abutment": self._describe_kind(row, "abutment"),
            "pier": self._describe_kind(row, "pier") if self.bridge.has_piers else None,
            "weight_lb": sum(self.steel_lb(row).values()),
        }

    @cached_property
    def _anchorage_fits(self) -> Array:
        """Whether the anchorage passes, has room for its welds and clears the next girder's: by candidate and kind."""
        terms = self._terms
        fails = greatest(terms[rule.demand] / terms[rule.capacity] for rule in ANCHORAGE_RULES) > PASSING_RATIO
        welds_too_large = np.maximum(terms["a_shear"], terms["a_sole"]) > sole_plate.SIDE_ROOM_IN
        too_wide = terms["W_mas"] > 12 * self.lines[0].decks.spacing_ft
        unfit_on_any_line = (fails | welds_too_large | too_wide).any(axis=0)
        return ~self.pads.by_kind(unfit_on_any_line)

    def failures(self, row: int) -> list[Note]:
        """A note for each kind of support where no listed pad passes, or the anchorage does not fit."""
        texts = []
        for index, kind in enumerate(self.pads.seats):
            if not self.pads.choice.passes[row, index]:
                texts.append(
                    f"NO STANDARD BEARING passes at the {kind}s; the nearest is shown, with its failing check. "
                    "Add a size to bearings.pads, or design another kind of bearing."
                )
            if not self._anchorage_fits[row, index]:
                texts.append(
                    f"NO STANDARD ANCHORAGE fits at the {kind}s: the shear blocks and masonry plate that the "
                    "horizontal force needs are too large. Design a shear key, or fix more than one support."
                )
        return [Note(text, NoteKind.FAILING_DETAIL) for text in texts]
