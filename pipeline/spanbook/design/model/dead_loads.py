"""Permanent loads on one girder, and the slab that works with it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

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
    steel_klf: Array
    deck_klf: Array
    dc2_klf: Array
    dw_klf: Array
    # Like the future wearing surface, these parts of DC1 and DC2 may not be there, so they never relieve an effect.
    unsure_dc1_klf: Array  # a share of deck assigned to be safe, and concrete that wears away
    unsure_dc2_klf: Array  # a share of barrier assigned to be safe, and utilities
    real_deck_klf: Array  # its own part of the wet deck, with nothing added to be safe
    worn_klf: Array  # the part of that which wears away

    @cached_property
    def dc1_klf(self) -> Array:
        return self.steel_klf + self.deck_klf


def deck_psf(deck: Deck, slab_in: Real) -> Real:
    """The wet deck with its forms; corrugations are taken as half full."""
    depth_in = slab_in + deck.sacrificial_in - deck.form_depth_in / 2
    return deck.weight_psf or depth_in / 12 * deck.concrete_pcf + deck.extra_psf


def haunch_in(bridge: Bridge, steel: Steel) -> Real:
    """From the top of the steel to the underside of the deck."""
    deck = bridge.assumptions.deck
    if deck.haunch_from == "flange":
        return deck.haunch_in
    return np.maximum(deck.haunch_in - (steel.depth_in - steel.web_top_in), 0.0)


def haunch_plf(bridge: Bridge, steel: Steel) -> Real:
    deck = bridge.assumptions.deck
    return haunch_in(bridge, steel) * steel.top.width_in * (deck.concrete_pcf / 144) if deck.weigh_haunch else 0.0


def total_depth_in(bridge: Bridge, steel: Steel) -> Array:
    return steel.depth_in + haunch_in(bridge, steel) + bridge.slab_in


def deck_area_in2(decks: Decks, steel: Steel) -> Array:
    """The whole cross-section where it is deepest: through a rib of any forms, unworn, with the haunches."""
    slab_in2 = 12 * decks.width_ft * (decks.slab_in + decks.bridge.assumptions.deck.sacrificial_in)
    return slab_in2 + decks.girders * haunch_in(decks.bridge, steel) * steel.top.width_in


def slab_over(decks: Decks, steel: Steel, width_in: Real) -> Slab:
    deck = decks.bridge.assumptions.deck
    return Slab(width_in, decks.structural_slab_in, haunch_in(decks.bridge, steel) + deck.form_depth_in, deck.fc_ksi)


def tributary_width_ft(decks: Decks, position: str) -> Array:
    """The width of deck that stands over a girder, unless the owner's rule shares the deck equally."""
    if decks.bridge.assumptions.loads.share == "equal":
        return decks.width_ft / decks.girders
    return decks.spacing_ft if position == "interior" else decks.spacing_ft / 2 + decks.overhang_ft


def carried_widths_ft(decks: Decks, position: str) -> tuple[Array, Array, Array]:
    """The widths of deck and of wearing surface that a girder is given, and the width of deck that it surely has."""
    share, spacing = decks.bridge.assumptions.loads.share, decks.spacing_ft
    if share == "equal":
        return decks.width_ft / decks.girders, decks.roadway_ft / decks.girders, decks.width_ft / decks.girders
    if position == "interior":
        return spacing, spacing, spacing
    deck = tributary_width_ft(decks, position)
    surface = np.maximum(spacing / 2 + decks.curb_offset_ft, 0.0)
    if position == "exterior" and share == "tributary":
        return deck, surface, deck
    sure = np.minimum(deck, spacing) if position == "envelope" else deck  # an envelope stands for both lines
    return np.maximum(spacing, deck), np.maximum(spacing, surface), sure


def _half_a_bay(decks: Decks, bay: str) -> Real:
    """Feet of diaphragm on a foot of girder. Those at supports are spread too, which covers any web stiffeners."""
    bridge = decks.bridge
    each_ft = framing_of(bridge).diaphragms_per_bay(bay) / 2 / bridge.length_ft
    return each_ft * decks.spacing_ft if bridge.assumptions.loads.weigh_diaphragms else 0.0


def diaphragm_ft_per_ft(decks: Decks, position: str) -> Real:
    if decks.bridge.assumptions.loads.on_each_girder.dc1_plf is not None:
        return 0.0
    return _half_a_bay(decks, "exterior") + (0.0 if position == "exterior" else _half_a_bay(decks, "interior"))


def beam_klf(bridge: Bridge, steel: Steel) -> Array:
    loads = bridge.assumptions.loads
    beam_plf = np.full_like(steel.weight_plf, loads.assumed_beam_plf) if loads.assumed_beam_plf else steel.weight_plf
    return beam_plf * ((1 + loads.steel_extra_fraction) / 1000)


def _worked_out(decks: Decks, steel: Steel, position: str, sections: Sequence[Steel], diaphragm_plf: Real) -> DeadLoads:
    loads, deck = decks.bridge.assumptions.loads, decks.bridge.assumptions.deck
    (deck_ft, surface_ft, sure_ft), wet_psf = carried_widths_ft(decks, position), deck_psf(deck, decks.slab_in)
    inner_bay_plf = diaphragm_plf * _half_a_bay(decks, "interior") if position == "envelope" else 0.0
    extra_plf = loads.steel_extra_plf + diaphragm_plf * diaphragm_ft_per_ft(decks, position)
    barriers_plf = loads.barrier_plf * (loads.barrier_share or 2 / decks.girders)
    utilities_plf = loads.utilities_plf * (loads.utilities_share or 1 / decks.girders)
    worn_psf = 0.0 if deck.weight_psf else deck.sacrificial_in / 12 * deck.concrete_pcf
    heaviest_haunch_plf = greatest(haunch_plf(decks.bridge, each) for each in sections)
    return DeadLoads(
        beam_klf(decks.bridge, steel) + extra_plf / 1000,
        (wet_psf * deck_ft + heaviest_haunch_plf) / 1000,
        np.atleast_2d(barriers_plf + utilities_plf) / 1000,
        loads.wearing_surface_psf / 1000 * surface_ft,
        (wet_psf * (deck_ft - sure_ft) + worn_psf * sure_ft + inner_bay_plf) / 1000,
        (np.maximum(barriers_plf - 2 * loads.barrier_plf / decks.girders, 0.0) + utilities_plf) / 1000,
        (wet_psf * tributary_width_ft(decks, position) + heaviest_haunch_plf) / 1000,
        worn_psf * tributary_width_ft(decks, position) / 1000,
    )


def dead_loads(
    decks: Decks, steel: Steel, position: str, diaphragm_plf: Real, sections: Sequence[Steel] = ()
) -> DeadLoads:
    """With the heaviest haunch of a line's `sections`. A load that the assumptions give replaces the deck's own."""
    found, given = (
        _worked_out(decks, steel, position, sections or [steel], diaphragm_plf),
        decks.bridge.assumptions.loads.on_each_girder,
    )
    none = np.zeros((1, 1))
    if given.dc1_plf is not None:
        beam = beam_klf(decks.bridge, steel)
        deck_klf = none + given.dc1_plf / 1000
        found = replace(found, steel_klf=beam, deck_klf=deck_klf, real_deck_klf=deck_klf)
        found = replace(found, unsure_dc1_klf=none, worn_klf=none)
    if given.dc2_plf is not None:
        found = replace(found, dc2_klf=none + given.dc2_plf / 1000, unsure_dc2_klf=none)
    return found if given.dw_plf is None else replace(found, dw_klf=none + given.dw_plf / 1000)


def construction_loads(decks: Decks, position: str, width_ft: Array) -> tuple[Array, float]:
    """The line load (klf) and point load (kip) of the work itself, on a girder that carries this width of deck."""
    pour = decks.bridge.assumptions.pour
    on_deck_klf = pour.deck_live_psf * width_ft / 1000
    if position == "interior":
        return on_deck_klf, 0.0
    return on_deck_klf + pour.overhang_plf / 1000, pour.finishing_machine_lb / 1000


def whole_later_klf(bridge: Bridge) -> tuple[float, float]:
    """DC2 and DW on the whole bridge."""
    loads, given = bridge.assumptions.loads, bridge.assumptions.loads.on_each_girder
    dc2_plf = 2 * loads.barrier_plf + loads.utilities_plf if given.dc2_plf is None else bridge.girders * given.dc2_plf
    dw_plf = loads.wearing_surface_psf * bridge.roadway_ft if given.dw_plf is None else bridge.girders * given.dw_plf
    return dc2_plf / 1000, dw_plf / 1000


def given_loads_notes(bridge: Bridge) -> list[str]:
    given = [
        f"{name.removesuffix('_plf').upper()} of {plf:g} lb/ft" + " besides the girder" * (name == "dc1_plf")
        for name, plf in bridge.assumptions.loads.on_each_girder
        if plf is not None
    ]
    return [f"Given on each girder, in place of the deck's own loads: {', '.join(given)}."] if given else []


def whole_deck_klf(decks: Decks, steel: Steel) -> Array:
    """The girders' shares of the wet deck may add up to more than this."""
    if (given_plf := decks.bridge.assumptions.loads.on_each_girder.dc1_plf) is not None:
        return decks.girders * (given_plf / 1000)
    slab_plf = deck_psf(decks.bridge.assumptions.deck, decks.slab_in) * decks.width_ft
    return (slab_plf + decks.girders * haunch_plf(decks.bridge, steel)) / 1000
