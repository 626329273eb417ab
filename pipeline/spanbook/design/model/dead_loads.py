"""Permanent loads on one girder, and the slab that works with it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spanbook.base.arrays import Array, Real, greatest
from spanbook.design.model.assumptions import Deck
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.decks import Decks
from spanbook.design.model.framing import framing_of
from spanbook.sections.composite import Slab
from spanbook.sections.steel import Steel


@dataclass(frozen=True, eq=False)
class DeadLoads:
    """The permanent loads on one girder. Each is a column, with a row for each candidate or one row for all."""

    steel_klf: Array  # the girder, its diaphragms and any allowance
    deck_klf: Array  # the wet deck, its forms and the haunch
    dc2_klf: Array  # barriers and utilities
    dw_klf: Array  # the wearing surface
    # Like the future wearing surface, these parts of DC1 and DC2 may not be there, so they never relieve an effect.
    unsure_dc1_klf: Array  # a share of deck assigned to be safe, and concrete that wears away
    unsure_dc2_klf: Array  # a share of barrier assigned to be safe, and utilities
    real_deck_klf: Array  # its own part of the wet deck, with nothing added to be safe
    worn_klf: Array  # the part of that which wears away

    @cached_property
    def dc1_klf(self) -> Array:
        """DC1, the load on the bare steel."""
        return self.steel_klf + self.deck_klf


class CarriedWidths(NamedTuple):
    """The widths of bridge whose load one girder carries."""

    deck_ft: Array  # the deck that it is given
    surface_ft: Array  # the wearing surface that it is given
    sure_ft: Array  # the deck that it surely has


def deck_psf(deck: Deck, slab_in: Real) -> Real:
    """The weight of the wet deck with its forms. Corrugations are taken as half full."""
    if deck.weight_psf:
        return deck.weight_psf
    depth_in = slab_in + deck.sacrificial_in - deck.form_depth_in / 2
    return depth_in / 12 * deck.concrete_pcf + deck.extra_psf


def haunch_in(bridge: Bridge, steel: Steel) -> Real:
    """The depth of the haunch, from the top of the steel to the underside of the deck."""
    deck = bridge.assumptions.deck
    if deck.haunch_from == "flange":
        return deck.haunch_in
    above_web_in = steel.depth_in - steel.web_top_in
    return np.maximum(deck.haunch_in - above_web_in, 0.0)


def haunch_plf(bridge: Bridge, steel: Steel) -> Real:
    """The weight of one girder's haunch; 0 where the assumptions do not weigh it."""
    deck = bridge.assumptions.deck
    if not deck.weigh_haunch:
        return 0.0
    return haunch_in(bridge, steel) * steel.top.width_in * (deck.concrete_pcf / 144)


def total_depth_in(bridge: Bridge, steel: Steel) -> Array:
    """The depth of the girder, haunch and slab together."""
    return steel.depth_in + haunch_in(bridge, steel) + bridge.slab_in


def deck_area_in2(decks: Decks, steel: Steel) -> Array:
    """The deck's whole cross-section where it is deepest: through a rib of any forms, unworn, with the haunches."""
    slab_in2 = 12 * decks.width_ft * (decks.slab_in + decks.bridge.assumptions.deck.sacrificial_in)
    return slab_in2 + decks.girders * haunch_in(decks.bridge, steel) * steel.top.width_in


def slab_over(decks: Decks, steel: Steel, width_in: Real) -> Slab:
    """The slab of some effective width that acts with a section, above its haunch and any forms."""
    deck = decks.bridge.assumptions.deck
    above_steel_in = haunch_in(decks.bridge, steel) + deck.form_depth_in
    return Slab(width_in, decks.structural_slab_in, above_steel_in, deck.fc_ksi)


def tributary_width_ft(decks: Decks, position: str) -> Array:
    """The width of deck that stands over a girder, unless the owner's rule shares the deck equally."""
    if decks.bridge.assumptions.loads.share == "equal":
        return decks.width_ft / decks.girders
    if position == "interior":
        return decks.spacing_ft
    return decks.spacing_ft / 2 + decks.overhang_ft


def carried_widths_ft(decks: Decks, position: str) -> CarriedWidths:
    """The widths that the owner's rule for sharing the deck gives to a girder."""
    share = decks.bridge.assumptions.loads.share
    spacing_ft = decks.spacing_ft
    deck_ft = tributary_width_ft(decks, position)
    if share == "equal":
        return CarriedWidths(deck_ft, decks.roadway_ft / decks.girders, deck_ft)
    if position == "interior":
        return CarriedWidths(spacing_ft, spacing_ft, spacing_ft)
    surface_ft = np.maximum(spacing_ft / 2 + decks.curb_offset_ft, 0.0)
    if position == "exterior" and share == "tributary":
        return CarriedWidths(deck_ft, surface_ft, deck_ft)
    # The girder is given no less than an interior one. An envelope stands for both, so it is sure only of the lesser.
    sure_ft = np.minimum(deck_ft, spacing_ft) if position == "envelope" else deck_ft
    return CarriedWidths(np.maximum(spacing_ft, deck_ft), np.maximum(spacing_ft, surface_ft), sure_ft)


def _half_a_bay_ft_per_ft(decks: Decks, bay_position: str) -> Real:
    """Half of one bay's diaphragms, in feet per foot of girder.

    Those at supports are spread along the girder too, which covers any web stiffeners.
    """
    bridge = decks.bridge
    if not bridge.assumptions.loads.weigh_diaphragms:
        return 0.0
    diaphragms_per_ft = framing_of(bridge).diaphragms_per_bay(bay_position) / 2 / bridge.length_ft
    return diaphragms_per_ft * decks.spacing_ft


def diaphragm_ft_per_ft(decks: Decks, position: str) -> Real:
    """The feet of diaphragm that weigh on a foot of girder; 0 where DC1 is given.

    An interior line is taken as the first one in, which has an outer bay on one side and an inner bay on the other.
    """
    if decks.bridge.assumptions.loads.on_each_girder.dc1_plf is not None:
        return 0.0
    if position == "exterior":
        return _half_a_bay_ft_per_ft(decks, "exterior")
    return _half_a_bay_ft_per_ft(decks, "exterior") + _half_a_bay_ft_per_ft(decks, "interior")


def beam_klf(bridge: Bridge, steel: Steel) -> Array:
    """The weight of a section, or the one assumed in its place, with the owner's percentage for fittings."""
    loads = bridge.assumptions.loads
    beam_plf = steel.weight_plf
    if loads.assumed_beam_plf:
        beam_plf = np.full_like(beam_plf, loads.assumed_beam_plf)
    return beam_plf * ((1 + loads.steel_extra_fraction) / 1000)


def _loads_from_the_deck(
    decks: Decks, steel: Steel, position: str, sections: Sequence[Steel], diaphragm_plf: Real
) -> DeadLoads:
    """The loads that follow from the bridge's own cross-section."""
    bridge = decks.bridge
    loads = bridge.assumptions.loads
    deck = bridge.assumptions.deck
    widths = carried_widths_ft(decks, position)
    tributary_ft = tributary_width_ft(decks, position)

    extra_steel_plf = loads.steel_extra_plf + diaphragm_plf * diaphragm_ft_per_ft(decks, position)
    # An envelope is given an interior girder's inner bay, which the exterior girder lacks.
    unsure_steel_plf: Real = 0.0
    if position == "envelope":
        unsure_steel_plf = diaphragm_plf * _half_a_bay_ft_per_ft(decks, "interior")

    wet_psf = deck_psf(deck, decks.slab_in)
    worn_psf = 0.0 if deck.weight_psf else deck.sacrificial_in / 12 * deck.concrete_pcf
    unsure_deck_plf = wet_psf * (widths.deck_ft - widths.sure_ft) + worn_psf * widths.sure_ft
    heaviest_haunch_plf = greatest(haunch_plf(bridge, section) for section in sections)

    # A share of 0 stands for an equal share on every girder.
    barriers_plf = loads.barrier_plf * (loads.barrier_share or 2 / decks.girders)
    utilities_plf = loads.utilities_plf * (loads.utilities_share or 1 / decks.girders)
    unsure_barriers_plf = np.maximum(barriers_plf - 2 * loads.barrier_plf / decks.girders, 0.0)

    return DeadLoads(
        steel_klf=beam_klf(bridge, steel) + extra_steel_plf / 1000,
        deck_klf=(wet_psf * widths.deck_ft + heaviest_haunch_plf) / 1000,
        dc2_klf=np.atleast_2d(barriers_plf + utilities_plf) / 1000,
        dw_klf=loads.wearing_surface_psf / 1000 * widths.surface_ft,
        unsure_dc1_klf=(unsure_deck_plf + unsure_steel_plf) / 1000,
        unsure_dc2_klf=(unsure_barriers_plf + utilities_plf) / 1000,
        real_deck_klf=(wet_psf * tributary_ft + heaviest_haunch_plf) / 1000,
        worn_klf=worn_psf * tributary_ft / 1000,
    )


def _given_klf(plf: float) -> Array:
    """A load in lb/ft as one row for every candidate, in klf."""
    return np.full((1, 1), plf / 1000)


def dead_loads(
    decks: Decks, steel: Steel, position: str, diaphragm_plf: Real, sections: Sequence[Steel] = ()
) -> DeadLoads:
    """The permanent loads on a girder of one section, with the heaviest haunch of any of its line's `sections`.

    A load that the assumptions give replaces the deck's own.
    """
    loads = _loads_from_the_deck(decks, steel, position, sections or [steel], diaphragm_plf)
    given = decks.bridge.assumptions.loads.on_each_girder
    if given.dc1_plf is not None:
        loads = replace(
            loads,
            steel_klf=beam_klf(decks.bridge, steel),
            deck_klf=_given_klf(given.dc1_plf),
            real_deck_klf=_given_klf(given.dc1_plf),
            unsure_dc1_klf=_given_klf(0.0),
            worn_klf=_given_klf(0.0),
        )
    if given.dc2_plf is not None:
        loads = replace(loads, dc2_klf=_given_klf(given.dc2_plf), unsure_dc2_klf=_given_klf(0.0))
    if given.dw_plf is not None:
        loads = replace(loads, dw_klf=_given_klf(given.dw_plf))
    return loads


def construction_loads(decks: Decks, position: str, width_ft: Array) -> tuple[Array, float]:
    """The line load (klf) and point load (kip) of the work itself, on a girder that carries this width of deck."""
    pour = decks.bridge.assumptions.pour
    on_deck_klf = pour.deck_live_psf * width_ft / 1000
    if position == "interior":
        return on_deck_klf, 0.0
    return on_deck_klf + pour.overhang_plf / 1000, pour.finishing_machine_lb / 1000


def whole_later_klf(bridge: Bridge) -> tuple[float, float]:
    """DC2 and DW, the loads that come after the deck has hardened, on the whole width of the bridge."""
    loads = bridge.assumptions.loads
    given = loads.on_each_girder
    dc2_plf = 2 * loads.barrier_plf + loads.utilities_plf if given.dc2_plf is None else bridge.girders * given.dc2_plf
    dw_plf = loads.wearing_surface_psf * bridge.roadway_ft if given.dw_plf is None else bridge.girders * given.dw_plf
    return dc2_plf / 1000, dw_plf / 1000


def whole_deck_klf(decks: Decks, steel: Steel) -> Array:
    """The wet deck and haunches on the whole width of the bridge. The girders' shares may add up to more."""
    assumptions = decks.bridge.assumptions
    given_plf = assumptions.loads.on_each_girder.dc1_plf
    if given_plf is not None:
        return decks.girders * (given_plf / 1000)
    slab_plf = deck_psf(assumptions.deck, decks.slab_in) * decks.width_ft
    return (slab_plf + decks.girders * haunch_plf(decks.bridge, steel)) / 1000


def given_loads_notes(bridge: Bridge) -> list[str]:
    """A note that lists the loads that the assumptions give on each girder; an empty list where they give none."""
    given = bridge.assumptions.loads.on_each_girder
    phrases = []
    if given.dc1_plf is not None:
        phrases.append(f"DC1 of {given.dc1_plf:g} lb/ft besides the girder")
    if given.dc2_plf is not None:
        phrases.append(f"DC2 of {given.dc2_plf:g} lb/ft")
    if given.dw_plf is not None:
        phrases.append(f"DW of {given.dw_plf:g} lb/ft")
    if not phrases:
        return []
    return [f"Given on each girder, in place of the deck's own loads: {', '.join(phrases)}."]
