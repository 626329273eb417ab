"""Ruling out a whole range of sections at once.

The strongest section of a range is given the weight of the lightest, and is checked. No section in the range has more
strength or less load than that. So if it fails a check that more steel can only ease, every section in the range fails.
Margins cover the small ways in which more steel can hurt. A range that is not ruled out may still hold nothing that
passes.
"""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from spanbook.aashto.distribution import longitudinal_stiffness_in4
from spanbook.base.arrays import Array
from spanbook.design.bases import basis_named
from spanbook.design.model.bridge import Bridge
from spanbook.design.model.dead_loads import haunch_plf, slab_over
from spanbook.design.model.decks import Decks
from spanbook.design.model.girders import Girders
from spanbook.design.model.records import Check
from spanbook.design.search.screens import POUR_SCREEN, SAGGING_SCREEN, UNBRACED_SCREEN, screen_checks, worst_by_row
from spanbook.sections.composite import slab_eccentricity_in
from spanbook.sections.steel import Steel

# Steel added just above a composite section's neutral axis can take about 1% off its bottom modulus.
_SURELY_FAILING = 1.02
_SURELY_FAILING_AT_A_PIER = 1.05  # allows for a change in the moment gradient
_KG_EXPONENT = 0.1  # no distribution factor for moment grows faster with Kg (Table 4.6.2.2.2b-1)


def can_bound(bridge: Bridge) -> bool:
    """Whether these bounds hold: they need checks that run by name, and loads that follow the beam's own weight."""
    return basis_named(bridge.rules.basis).names_checks and not bridge.assumptions.loads.assumed_beam_plf


def as_light_as(bridge: Bridge, strongest: Steel, lightest: Steel) -> Steel:
    """The `strongest` sections, with a weight that loads them no more than the `lightest`, haunch included."""
    more_haunch_plf = haunch_plf(bridge, strongest) - haunch_plf(bridge, lightest)
    return replace(strongest, weight_plf=lightest.weight_plf - np.maximum(more_haunch_plf, 0.0))


def _kg_in4(decks: Decks, steel: Steel) -> Array:
    """Kg with a modular ratio of 1, which is enough to compare two sections."""
    eccentricity_in = slab_eccentricity_in(steel, slab_over(decks, steel, 0.0))
    return np.asarray(longitudinal_stiffness_in4(1, steel.elastic.inertia_in4, steel.elastic.area_in2, eccentricity_in))


def _any_above(limit: float, ratios_by_check: Iterable[Array], count: int) -> Array:
    """Whether each of `count` candidates has any ratio above a limit."""
    above = np.zeros(count, dtype=bool)
    for ratios in ratios_by_check:
        above |= worst_by_row(ratios, count) > limit
    return above


def yields_in_the_pour(strongest: Girders) -> Array:
    """Whether each range surely yields a flange in the pour.

    `strongest` has the weight of the lightest of its range, and stiffness must not shift its moments. The ratios leave
    out the amplification and the hybrid factor, which a larger flange opposite can worsen.
    """
    least_ratios = []
    for check in screen_checks(strongest, POUR_SCREEN):
        terms = check.terms
        if check.rule.id == "pour-tension-yield":
            least_ratios.append(np.asarray(terms["f_sum"] / terms["F_yt"]))
        elif check.rule.id == "pour-compression-yield":
            first_order_ksi = terms["f_bu"] + terms["f_l"] / terms.get("AF", 1.0)
            least_ratios.append(np.asarray(first_order_ksi / terms["F_yc"]))
    return _any_above(_SURELY_FAILING, least_ratios, len(strongest))


def _least_service_ratios(check: Check, least_share: Array) -> Array:
    """A stress ratio with no hybrid factor and the least share of live load; a deflection ratio as it is."""
    if check.rule.limit_state == "deflection":
        return check.ratios
    return np.asarray(check.ratios * check.terms["R_h"] * least_share)


def fails_in_service(strongest: Girders, lightest: Steel) -> Array:
    """Whether each range of girders of one section surely deflects too much, or fails Service II at the bottom."""
    # A more flexible girder draws less of the live load.
    least_share = (_kg_in4(strongest.decks, lightest) / _kg_in4(strongest.decks, strongest.main)) ** _KG_EXPONENT
    least_ratios = (
        _least_service_ratios(check, least_share)
        for check in screen_checks(strongest, SAGGING_SCREEN)
        if check.rule.id in ("live-load-deflection", "service-ii-positive-bottom")
    )
    return _any_above(_SURELY_FAILING, least_ratios, len(strongest))


def fails_as_pier_piece(bridge: Bridge, pier: Steel, lightest_field_plf: Array) -> Array:
    """Whether each section surely fails in negative flexure as a pier piece, whatever its field piece.

    A lighter field piece only sends more moment to the piers, so a girder of this section throughout bounds it.
    """
    girders = Girders.of(bridge, replace(pier, weight_plf=lightest_field_plf))
    checks = screen_checks(girders, UNBRACED_SCREEN)
    least_ratios = (check.ratios for check in checks if check.rule.id.startswith("negative-"))
    return _any_above(_SURELY_FAILING_AT_A_PIER, least_ratios, len(girders))
