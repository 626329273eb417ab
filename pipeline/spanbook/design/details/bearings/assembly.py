"""A bearing as a whole: a pad between a sole plate and a masonry plate, with two shear blocks and two anchor rods."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import Any, cast

import numpy as np

from spanbook.base.arrays import Array, greatest, item_at
from spanbook.design.details import part_names
from spanbook.design.details.bearings import anchorage, sole_plate
from spanbook.design.details.bearings.pads import KINDS, PAD_RULES, SLIP, Pads
from spanbook.design.details.described.bearings import BearingSizes
from spanbook.design.details.detail import Detail
from spanbook.design.details.notes import Note, NoteKind
from spanbook.design.details.stiffeners import BearingStiffeners
from spanbook.design.model.records import PASSING_RATIO, Case, Check, Rule, Terms
from spanbook.sections.steel import LB_PER_IN3

_SERVICE = (Case("Service I"),)
_STRONGEST_PLATE_KSI = 50.0


def _for_kind(rule: Rule, kind: str) -> Rule:
    return replace(rule, id=f"{kind}-{rule.id}", title=f"{kind.capitalize()} bearing, {rule.title}")


class Bearings(Detail):
    """One size for the abutments and one for the piers. Arrays run as in `Pads`.

    `stiffeners` has one entry for all the girder lines, or one for each.
    """

    def __init__(self, pads: Pads, stiffeners: list[BearingStiffeners]) -> None:
        self.pads = pads
        self.lines = pads.lines
        self.bridge = pads.bridge
        self._stiffeners = stiffeners
        self._is_fixed = pads.support == pads.fixed

    @cached_property
    def _sizes(self) -> Terms:
        """The pad's terms, with the forces on the steel and all its sizes."""
        pads = self.pads
        stiffener_in = np.array([np.where(own.needed, own.width_in, 0.0) for own in self._stiffeners])
        t = pads.terms | {"F_y": min(self.bridge.assumptions.steel.fy_ksi, _STRONGEST_PLATE_KSI)}
        t |= anchorage.horizontal_forces(pads)
        t["W_sole"] = sole_plate.width_in(pads)
        t |= anchorage.sizes(pads, t)
        t |= sole_plate.cantilevers(pads, stiffener_in[..., pads.support])
        t |= sole_plate.sizes(pads, t)
        return t

    @cached_property
    def _terms(self) -> Terms:
        return self._sizes | anchorage.stresses(self._sizes) | sole_plate.stresses(self._sizes)

    def as_provided(self) -> Iterable[Check]:
        for kind, seats in self.pads.seats.items():
            x_ft = self.pads.supports_ft[self.pads.support[seats]]
            own = {name: value[..., seats] if np.ndim(value) else value for name, value in self._terms.items()}
            for index, line in enumerate(self.lines):
                t = {name: value[index] if np.ndim(value) == 3 else value for name, value in own.items()}
                for rule in PAD_RULES:
                    yield Check(_for_kind(rule, kind), line.position, x_ft, t, _SERVICE)
                yield Check(_for_kind(SLIP, kind), line.position, x_ft, t, _SERVICE, applies=~t["bonded"])
                for rule in (*sole_plate.RULES, *anchorage.RULES):
                    yield Check(_for_kind(rule, kind), line.position, x_ft, t)

    @cached_property
    def parts_lb(self) -> dict[str, Array]:
        """Notches and holes are not deducted."""
        t = self._sizes
        volumes_in3 = {
            part_names.SOLE_PLATES: t["L_sole"] * np.where(self._is_fixed, t["W_ears"], t["W_sole"]) * t["t_sole"],
            part_names.MASONRY_PLATES: t["L_sole"] * t["W_mas"] * t["t_mas"],
            part_names.SHEAR_BLOCKS: 2 * t["l_shear"] * t["t_shear"] * t["h_shear"],
        }
        girders = self.lines[0].decks.girders
        return {name: girders * LB_PER_IN3 * each.sum(axis=1, keepdims=True) for name, each in volumes_in3.items()}

    @cached_property
    def _largest(self) -> dict[str, dict[str, list[Any]]]:
        """By kind of support, term and candidate."""
        t = self._sizes | {"dead": self._sizes["R_DCpad"] + self._sizes["R_DWpad"]}
        whole = np.array(np.broadcast_arrays(*t.values()), dtype=float)
        return {
            kind: dict(zip(t, whole[..., seats].max(axis=(1, 3)).tolist(), strict=True))
            for kind, seats in self.pads.seats.items()
        }

    def _size(self, row: int, kind: str) -> dict[str, Any]:
        seats, t = self.pads.seats[kind], {name: values[row] for name, values in self._largest[kind].items()}
        in_pairs = kind == "pier" and self.bridge.made_continuous
        girders = item_at(self.lines[0].decks.girders, row, 0)
        index = KINDS.index(kind)
        return {
            "count": len(seats) * girders,
            "fixed_count": int(self._is_fixed[seats].sum()) * girders,
            "per_girder_at_support": 1 + in_pairs,
            "standard_size": item_at(self.pads.choice[0], row, index) + 1,
            "passes": item_at(self.pads.choice[1], row, index),
            "flange_width_in": t["b_f"],
            "pad": {
                "length_in": t["L_pad"],
                "width_in": t["W_pad"],
                "height_in": round(t["h_pad"], 6),
                "layers": int(t["n_ri"]),
                "layer_in": t["h_ri"],
                "cover_in": t["h_cover"],
                "side_cover_in": 0.125,
                "shims": int(t["n_ri"]) + 1,
                "shim_in": t["h_shim"],
                "elastomer_in": t["h_rt"],
                "shape_factor": t["S_i"],
            },
            "sole_plate": {
                "length_in": t["L_sole"],
                "width_in": t["W_sole"],
                "fixed_width_in": t["W_ears"],
                "thickness_in": t["t_sole"],
                "weld_in": t["a_sole"],
                "weld_length_in": t["L_sole"] - 1,
            },
            "shear_blocks": {
                "per_bearing": 2,
                "length_in": t["l_shear"],
                "thickness_in": t["t_shear"],
                "height_in": t["h_shear"],
                "weld_in": t["a_shear"],
                "gap_in": anchorage.GAP_IN,
            },
            "masonry_plate": {
                "length_in": t["L_sole"],
                "width_in": t["W_mas"],
                "thickness_in": t["t_mas"],
                "pad_bonded": bool(t["bonded"]),
            },
            "anchor_rods": {
                "per_bearing": 2,
                "diameter_in": t["d_rod"],
                "fu_ksi": t["F_urod"],
                "gauge_in": t["g_rod"],
                "embedment_in": 12 * t["d_rod"],
                "hole_in": t["d_rod"] + anchorage.HOLE_LARGER_IN,
                "slot_in": None,  # the rods stop at the masonry plate, which does not move
                "shear_kip": t["H_usole"] / 2,
                "tension_kip": t["T_urod"],
            },
            "dead_kip": t["dead"],
            "live_kip": t["R_LLpad"],
            "service_kip": t["sigma_s"] * t["L_pad"] * t["W_pad"],
            "strength_kip": t["R_upad"],
            "horizontal_kip": t["H_usole"],
            "movement_in": t["Delta_pad"],
            "rotation_rad": t["theta_pad"],
            "compression_in": t["eps_pad"] * t["h_rt"],
        }

    def describe(self, row: int) -> BearingSizes:
        pads = self.pads
        rules = pads.rules
        last = len(self.bridge.spans_ft)
        movements_in = dict(zip(pads.support.tolist(), pads.terms["Delta_pad"].tolist(), strict=True))
        supports = [
            {"x_ft": x_ft, "kind": KINDS[0 < at < last], "fixed": at == pads.fixed, "movement_in": movements_in[at]}
            for at, x_ft in enumerate(self.bridge.supports_ft)
        ]
        return cast(
            BearingSizes,
            {
                "temperatures_f": [rules.coldest_f, rules.hottest_f],
                "shear_modulus_ksi": rules.shear_modulus_ksi,
                "supports": supports,
                **{kind: self._size(row, kind) if kind in self.pads.seats else None for kind in KINDS},
                "weight_lb": sum(self.steel_lb(row).values()),
            },
        )

    @cached_property
    def _steel_fits(self) -> Array:
        """By candidate and kind: whether the anchorage passes, its welds have room, and it clears the next girder's."""
        t = self._terms
        unfit = greatest(t[rule.demand] / t[rule.capacity] for rule in anchorage.RULES) > PASSING_RATIO
        unfit |= np.maximum(t["a_shear"], t["a_sole"]) > sole_plate.SIDE_ROOM_IN
        unfit |= t["W_mas"] > 12 * self.lines[0].decks.spacing_ft
        return ~self.pads.by_kind(unfit.max(axis=0))

    def failures(self, row: int) -> list[Note]:
        found = []
        for index, kind in enumerate(self.pads.seats):
            if not self.pads.choice[1][row, index]:
                found.append(
                    f"NO STANDARD BEARING passes at the {kind}s; the nearest is shown, with its failing check. "
                    "Add a size to bearings.pads, or design another kind of bearing."
                )
            if not self._steel_fits[row, index]:
                found.append(
                    f"NO STANDARD ANCHORAGE fits at the {kind}s: the shear blocks and masonry plate that the "
                    "horizontal force needs are too large. Design a shear key, or fix more than one support."
                )
        return [Note(text, NoteKind.FAILING_DETAIL) for text in found]
